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
import org.springframework.util.ObjectUtils;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;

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
        if (!TransactionSynchronizationManager.isSynchronizationActive()) {
            write.run();
        } else if (RequestContextHolder.getRequestAttributes() instanceof ServletRequestAttributes request) {
            atEndOf(request, write);
        }
        return new ApiToken(token.id(), token.name(), token.abilities(), token.createdAt(), token.expiresAt(), now);
    }

    /** The application's transaction may be read-only or roll back, and one beside it would take a second connection. */
    private void atEndOf(ServletRequestAttributes request, Runnable write) {
        Runnable unlessStillBusy = () -> {
            // An asynchronous request keeps its connection while it is away from this thread.
            if (!request.getRequest().isAsyncStarted()
                    && !TransactionSynchronizationManager.isSynchronizationActive()) {
                write.run();
            }
        };
        request.registerDestructionCallback(
                ObjectUtils.identityToString(this), unlessStillBusy, RequestAttributes.SCOPE_REQUEST);
    }

    private void write(long id, Instant readAt, Instant now) {
        AtomicReference<Instant> until = settled.get(id);
        Instant before = until.get();
        if (readAt.isBefore(before)
                || !until.compareAndSet(before, Instant.now().plus(PAUSE))) {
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
