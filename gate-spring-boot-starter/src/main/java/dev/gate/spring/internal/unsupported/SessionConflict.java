package dev.gate.spring.internal.unsupported;

import java.util.Optional;
import java.util.stream.Stream;

/**
 * How a session store tells that another request got there first. None of them has an exception of its own for that, so
 * it is known by where it was thrown.
 */
public enum SessionConflict {

    /** The session has ended, or has another id. */
    GONE,

    /** Both requests have added the same attribute. */
    SAME_ATTRIBUTE;

    private static final String REDIS = "org.springframework.session.data.redis.RedisSessionRepository";
    private static final String JDBC = "org.springframework.session.jdbc.JdbcIndexedSessionRepository";

    public static Optional<SessionConflict> behind(Throwable failure) {
        return Stream.iterate(failure, cause -> cause != null, Throwable::getCause)
                .limit(20)
                .flatMap(cause -> of(cause).stream())
                .findFirst();
    }

    private static Optional<SessionConflict> of(Throwable failure) {
        StackTraceElement[] frames = failure.getStackTrace();
        if (failure instanceof IllegalStateException && frames.length > 0 && findsSessionGone(frames[0])) {
            return Optional.of(GONE);
        }
        // Redis is asked whether the session is there, and then to rename it.
        if (passed(frames, REDIS) && String.valueOf(failure.getCause()).contains("ERR no such key")) {
            return Optional.of(GONE);
        }
        return passed(frames, JDBC)
                        && failure.getClass().getName().equals("org.springframework.dao.DuplicateKeyException")
                ? Optional.of(SAME_ATTRIBUTE)
                : Optional.empty();
    }

    private static boolean findsSessionGone(StackTraceElement thrower) {
        return switch (thrower.getClassName()) {
            case "org.apache.catalina.session.StandardSession" -> true;
            case "org.apache.catalina.connector.Request" ->
                thrower.getMethodName().equals("changeSessionId");
            case REDIS -> thrower.getMethodName().equals("save");
            default -> false;
        };
    }

    private static boolean passed(StackTraceElement[] frames, String type) {
        return Stream.of(frames).anyMatch(frame -> frame.getClassName().equals(type));
    }
}
