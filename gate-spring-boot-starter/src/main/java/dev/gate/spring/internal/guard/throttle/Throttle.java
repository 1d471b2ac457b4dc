package dev.gate.spring.internal.guard.throttle;

import dev.gate.spring.guard.TooManyAttemptsException;
import dev.gate.spring.internal.guard.GuardDefinition;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.util.ClassUtils;
import org.springframework.util.function.SingletonSupplier;

/** One guard's limit on failed passwords. Past the limit its methods throw {@link TooManyAttemptsException}. */
public final class Throttle {

    private static final String REDIS_SESSIONS = "org.springframework.session.data.redis.RedisSessionRepository";
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(30);
    private static final Duration PAUSE = Duration.ofMillis(25);

    private final String guard;
    private final @Nullable Supplier<AttemptLog> log;

    /** With no log there is no limit. */
    Throttle(String guard, @Nullable Supplier<AttemptLog> log) {
        this.guard = guard;
        this.log = log;
    }

    /** Throws an {@link IllegalArgumentException} if the guard's {@code throttle} cannot be read. */
    public static Throttle of(GuardDefinition guard) {
        Limit limit = Limit.parse(guard.key("throttle"), guard.settings().getThrottle())
                .orElse(null);
        // Guards are made before the beans that keep sessions.
        return new Throttle(
                guard.name(), limit == null ? null : SingletonSupplier.of(() -> logOf(guard.context(), limit)));
    }

    private static AttemptLog logOf(ApplicationContext context, Limit limit) {
        Optional<AttemptLog> shared = ClassUtils.isPresent(REDIS_SESSIONS, context.getClassLoader())
                ? RedisLog.besideSessions(context, limit)
                : Optional.empty();
        return shared.orElseGet(() -> new MemoryLog(limit, () -> TimeUnit.NANOSECONDS.toMillis(System.nanoTime())));
    }

    /** Call it before the lookup, so that a refusal costs no query, whose time might show that the account exists. */
    public void refuseIfLocked(String address, String username) {
        if (log != null) {
            long answer = log.get().check(Attempt.of(guard, address, username, null));
            if (answer > 0) {
                throw refusal(answer);
            }
        }
    }

    /**
     * Counts an attempt, and only then runs its comparison. One that gives false or throws is a failure.
     *
     * @param accountId null if the name found no account
     */
    public boolean passes(String address, String username, @Nullable Object accountId, BooleanSupplier comparison) {
        if (log == null) {
            return comparison.getAsBoolean();
        }
        AttemptLog attempts = log.get();
        Attempt attempt = Attempt.of(guard, address, username, accountId);
        begin(attempts, attempt);
        boolean passed = false;
        try {
            passed = comparison.getAsBoolean();
            return passed;
        } finally {
            if (passed) {
                attempts.pass(attempt);
            } else {
                attempts.fail(attempt);
            }
        }
    }

    /** Waits for the attempts that are under way, on any node: if they are right, there is no reason to refuse. */
    private static void begin(AttemptLog attempts, Attempt attempt) {
        long start = System.nanoTime();
        long answer = attempts.begin(attempt);
        while (answer == AttemptLog.BUSY && System.nanoTime() - start < LONGEST_WAIT.toNanos() && pause()) {
            answer = attempts.begin(attempt);
        }
        if (answer != AttemptLog.FREE) {
            throw refusal(Math.max(answer, 1));
        }
    }

    private static boolean pause() {
        try {
            Thread.sleep(PAUSE.toMillis());
            return true;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    // In whole seconds, as Retry-After has them, and rounded up, so that the lockout is over by then.
    private static TooManyAttemptsException refusal(long millis) {
        return new TooManyAttemptsException(Duration.ofSeconds((millis + 999) / 1000));
    }
}
