package dev.gate.spring.internal.guard.throttle;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.function.LongSupplier;
import java.util.function.Predicate;

/**
 * One node's attempts. No failure is forgotten before its time, as it would be in a cache: those that find no room go to
 * the {@link Overflow}. Attempts that are under way always have room, since each takes a thread.
 */
final class MemoryLog implements AttemptLog {

    static final int CAPACITY = 20_000;

    private enum State {
        UNDER_WAY,
        FAILED,
        CLEARED
    }

    private static final class Entry {
        final Attempt attempt;
        final long time;
        State state;

        Entry(Attempt attempt, long time, State state) {
            this.attempt = attempt;
            this.time = time;
            this.state = state;
        }
    }

    private final Limit limit;
    private final long period;
    private final LongSupplier clock;
    private final Overflow overflow;

    // Both have the oldest first.
    private final Map<Long, List<Entry>> byAddress = new HashMap<>();
    private final Queue<Entry> failures = new ArrayDeque<>();

    /** The clock gives milliseconds, and never goes back. */
    MemoryLog(Limit limit, LongSupplier clock) {
        this.limit = limit;
        this.period = limit.period().toMillis();
        this.clock = clock;
        this.overflow = new Overflow(period);
    }

    @Override
    public synchronized long check(Attempt attempt) {
        long now = expire();
        List<Entry> entries = byAddress.getOrDefault(attempt.address(), List.of());
        long address = answer(entries, entry -> true, attempt.address(), limit.perAddress(), now);
        long name = answer(
                entries,
                entry -> entry.state != State.CLEARED && entry.attempt.name() == attempt.name(),
                attempt.name(),
                limit.perAccount(),
                now);
        long account = answer(
                entries,
                entry -> entry.state != State.CLEARED && entry.attempt.account() == attempt.account(),
                attempt.account(),
                limit.perAccount(),
                now);
        long lockout = Math.max(address, Math.max(name, account));
        return lockout > 0 ? lockout : Math.min(address, Math.min(name, account));
    }

    private long answer(List<Entry> entries, Predicate<Entry> counts, long key, int most, long now) {
        int room = most - overflow.count(key);
        if (room <= 0) {
            return overflow.millisLeft(now);
        }
        if (entries.size() < room) {
            return FREE;
        }
        List<Entry> counted = entries.stream().filter(counts).toList();
        List<Entry> failed = counted.stream()
                .filter(entry -> entry.state != State.UNDER_WAY || now - entry.time >= OVERDUE.toMillis())
                .toList();
        if (failed.size() >= room) {
            return Math.max(1, failed.get(failed.size() - room).time + period - now);
        }
        return counted.size() >= room ? BUSY : FREE;
    }

    @Override
    public synchronized long begin(Attempt attempt) {
        long answer = check(attempt);
        if (answer == FREE) {
            add(new Entry(attempt, clock.getAsLong(), State.UNDER_WAY));
        }
        return answer;
    }

    @Override
    public synchronized void fail(Attempt attempt) {
        long now = expire();
        remove(attempt);
        if (failures.size() < CAPACITY) {
            Entry failure = new Entry(attempt, now, State.FAILED);
            add(failure);
            failures.add(failure);
        } else {
            overflow.add(now, attempt.address(), attempt.name(), attempt.account());
        }
    }

    @Override
    public synchronized void pass(Attempt attempt) {
        remove(attempt);
        for (Entry entry : byAddress.getOrDefault(attempt.address(), List.of())) {
            if (entry.state == State.FAILED && entry.attempt.account() == attempt.account()) {
                entry.state = State.CLEARED;
            }
        }
    }

    /** How many attempts it holds one by one. */
    synchronized int size() {
        return byAddress.values().stream().mapToInt(List::size).sum();
    }

    /** Returns the time. */
    private long expire() {
        long now = clock.getAsLong();
        while (!failures.isEmpty() && now - failures.element().time >= period) {
            remove(failures.remove().attempt);
        }
        overflow.expire(now);
        return now;
    }

    private void add(Entry entry) {
        byAddress
                .computeIfAbsent(entry.attempt.address(), address -> new ArrayList<>(1))
                .add(entry);
    }

    private void remove(Attempt attempt) {
        byAddress.computeIfPresent(attempt.address(), (address, entries) -> {
            entries.removeIf(entry -> entry.attempt.ticket() == attempt.ticket());
            return entries.isEmpty() ? null : entries;
        });
    }
}
