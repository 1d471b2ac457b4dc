package dev.gate.spring.internal.guard.throttle;

import java.security.SecureRandom;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.SplittableRandom;

/**
 * Counts any number of keys in 8 MB at most, as a count-min sketch: each key has a few cells, which it shares with others,
 * and its count is the least of them. A count may be too high and may last up to two periods, but it is never too low.
 * It takes no memory until it is used, and is not thread-safe.
 */
final class Overflow {

    private static final int CELLS = 1 << 21;
    private static final int CELLS_PER_KEY = 4;

    /** What was added during one period. */
    private static final class Generation {
        final long start;
        final char[] cells = new char[CELLS];

        Generation(long start) {
            this.start = start;
        }

        int least(int[] places) {
            int least = Character.MAX_VALUE;
            for (int place : places) {
                least = Math.min(least, cells[place]);
            }
            return least;
        }
    }

    // Or a client could work out which names share a victim's cells.
    private final long salt = new SecureRandom().nextLong();
    private final long period;
    private final Deque<Generation> generations = new ArrayDeque<>();

    Overflow(long period) {
        this.period = period;
    }

    /** Call it before the other methods, with the same time. */
    void expire(long now) {
        while (!generations.isEmpty() && now - generations.getFirst().start >= 2 * period) {
            generations.removeFirst();
        }
    }

    void add(long now, long... keys) {
        if (generations.isEmpty() || now - generations.getLast().start >= period) {
            generations.add(new Generation(now));
        }
        Generation current = generations.getLast();
        for (long key : keys) {
            int[] places = placesOf(key);
            int count = Math.min(current.least(places) + 1, Character.MAX_VALUE);
            // A cell that is already higher covers this key too, and raising it would only harm the others.
            for (int place : places) {
                current.cells[place] = (char) Math.max(current.cells[place], count);
            }
        }
    }

    int count(long key) {
        int count = 0;
        for (Generation generation : generations) {
            int least = generation.least(placesOf(key));
            if (least == Character.MAX_VALUE) {
                return Integer.MAX_VALUE;
            }
            count += least;
        }
        return count;
    }

    /** How long it is until all that it now holds has expired. */
    long millisLeft(long now) {
        return generations.getLast().start + 2 * period - now;
    }

    private int[] placesOf(long key) {
        return new SplittableRandom(key ^ salt).ints(CELLS_PER_KEY, 0, CELLS).toArray();
    }
}
