package dev.gate.spring.internal.guard.token;

import dev.gate.spring.guard.ApiToken;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.util.ConcurrentLruCache;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.RequestContextHolder;

/** Writes {@code last_used_at} at most once a minute, outside the application's transactions, and fails no request. */
final class LastUse {

    private static final Log log = LogFactory.getLog(LastUse.class);
    private static final Duration PAUSE = Duration.ofMinutes(1);

    private final TokenTable table;

    /** By token: what a request read before this time is out of date, or else the last write failed. */
    private final ConcurrentLruCache<Long, AtomicReference<Instant>> settled =
            new ConcurrentLruCache<>(1024, id -> new AtomicReference<>(Instant.MIN));

    LastUse(TokenTable table) {
        this.table = table;
    }

    /** Notes the use of a token whose row was read just after {@code readAt}, and returns it as it then stands. */
    ApiToken note(ApiToken token, Instant readAt) {
        Instant last = token.lastUsedAt();
        if (last != null && last.isAfter(readAt.minus(PAUSE))) {
            return token;
        }
        Instant now = readAt.truncatedTo(ChronoUnit.SECONDS);
        Runnable write = () -> write(token.id(), readAt, now);
        RequestAttributes request = RequestContextHolder.getRequestAttributes();
        if (request != null && mayHoldConnection()) {
            request.registerDestructionCallback(
                    LastUse.class.getName() + "." + System.identityHashCode(this),
                    write,
                    RequestAttributes.SCOPE_REQUEST);
        } else {
            write.run();
        }
        return new ApiToken(token.id(), token.name(), token.abilities(), token.createdAt(), token.expiresAt(), now);
    }

    private static boolean mayHoldConnection() {
        return TransactionSynchronizationManager.isSynchronizationActive()
                || !TransactionSynchronizationManager.getResourceMap().isEmpty();
    }

    private void write(long id, Instant readAt, Instant now) {
        if (TransactionSynchronizationManager.isActualTransactionActive()) {
            return;
        }
        AtomicReference<Instant> until = settled.get(id);
        Instant before = until.get();
        if (readAt.isBefore(before) || !until.compareAndSet(before, Instant.now().plus(PAUSE))) {
            return;
        }
        try {
            table.markUsed(id, now, now.minus(PAUSE));
            until.set(Instant.now());
        } catch (RuntimeException failure) {
            log.warn("The last use of the API token " + id + " could not be stored: " + failure);
        }
    }
}
