package dev.gate.spring.internal.guard.throttle;

import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.ApplicationContext;
import org.springframework.data.redis.core.RedisOperations;
import org.springframework.data.redis.core.script.RedisScript;
import org.springframework.data.redis.serializer.GenericToStringSerializer;
import org.springframework.data.redis.serializer.RedisSerializer;
import org.springframework.session.data.redis.RedisIndexedSessionRepository;
import org.springframework.session.data.redis.RedisSessionRepository;

/**
 * The attempts of all nodes, in the Redis that holds their sessions. Version 1 is one sorted set for each guard and
 * address, at {@code <namespace>:gate-throttle:1:<address>}. A member is {@code <state>:<name>:<account>:<ticket>}, where
 * the state is {@code u} (under way), {@code f} (failed) or {@code c} (cleared). Its score is Redis's own time in
 * milliseconds, so the nodes' clocks need not agree. One key for each call also suits Redis Cluster.
 */
final class RedisLog implements AttemptLog {

    /** Spring Boot 4's, and Spring Boot 3's. */
    private static final List<String> NAMESPACE_KEYS =
            List.of("spring.session.data.redis.namespace", "spring.session.redis.namespace");

    private static final RedisScript<Long> SCRIPT = RedisScript.of("""
            local key, action, name, account = KEYS[1], ARGV[1], ARGV[2], ARGV[3]
            local attempt = ':' .. name .. ':' .. account .. ':' .. ARGV[4]
            local perAccount, perAddress = tonumber(ARGV[5]), tonumber(ARGV[6])
            local period, overdue = tonumber(ARGV[7]), tonumber(ARGV[8])
            local clock = redis.call('TIME')
            local now = clock[1] * 1000 + math.floor(clock[2] / 1000)

            local function add(state)
              redis.call('ZADD', key, now, state .. attempt)
              redis.call('PEXPIRE', key, ARGV[7])
            end

            redis.call('ZREMRANGEBYSCORE', key, '-inf', now - period)
            if action == 'fail' then
              redis.call('ZREM', key, 'u' .. attempt)
              add('f')
              return 0
            end

            local entries = redis.call('ZRANGE', key, 0, -1, 'WITHSCORES')
            if action == 'pass' then
              redis.call('ZREM', key, 'u' .. attempt)
              for i = 1, #entries, 2 do
                if entries[i]:find('^f:%x+:' .. account .. ':') then
                  redis.call('ZADD', key, entries[i + 1], 'c' .. entries[i]:sub(2))
                  redis.call('ZREM', key, entries[i])
                end
              end
              return 0
            end

            local lockout, busy = 0, false
            local function count(pattern, most)
              local counted, failed = 0, {}
              for i = 1, #entries, 2 do
                if entries[i]:find(pattern) then
                  local time = tonumber(entries[i + 1])
                  counted = counted + 1
                  if entries[i]:sub(1, 1) ~= 'u' or now - time >= overdue then
                    failed[#failed + 1] = time
                  end
                end
              end
              if #failed >= most then
                lockout = math.max(lockout, failed[#failed - most + 1] + period - now)
              end
              busy = busy or counted >= most
            end
            count('^', perAddress)
            count('^[uf]:' .. name .. ':', perAccount)
            count('^[uf]:%x+:' .. account .. ':', perAccount)
            if lockout > 0 then
              return lockout
            elseif busy then
              return -1
            elseif action == 'begin' then
              add('u')
            end
            return 0
            """, Long.class);

    private final RedisOperations<String, ?> redis;
    private final String namespace;
    private final Limit limit;

    RedisLog(RedisOperations<String, ?> redis, String namespace, Limit limit) {
        this.redis = redis;
        this.namespace = namespace;
        this.limit = limit;
    }

    /** Empty unless the application keeps its sessions in Redis. */
    static Optional<AttemptLog> besideSessions(ApplicationContext context, Limit limit) {
        Binder settings = Binder.get(context.getEnvironment());
        String namespace = NAMESPACE_KEYS.stream()
                .flatMap(key ->
                        Stream.ofNullable(settings.bind(key, String.class).orElse(null)))
                .findFirst()
                .orElse(RedisSessionRepository.DEFAULT_KEY_NAMESPACE);
        return Stream.concat(
                        context.getBeanProvider(RedisSessionRepository.class).stream()
                                .map(RedisSessionRepository::getSessionRedisOperations),
                        context.getBeanProvider(RedisIndexedSessionRepository.class).stream()
                                .map(RedisIndexedSessionRepository::getSessionRedisOperations))
                .findFirst()
                .map(redis -> new RedisLog(redis, namespace.strip(), limit));
    }

    @Override
    public long check(Attempt attempt) {
        return run("check", attempt);
    }

    @Override
    public long begin(Attempt attempt) {
        return run("begin", attempt);
    }

    @Override
    public void fail(Attempt attempt) {
        run("fail", attempt);
    }

    @Override
    public void pass(Attempt attempt) {
        run("pass", attempt);
    }

    private long run(String action, Attempt attempt) {
        HexFormat hex = HexFormat.of();
        Long answer = redis.execute(
                SCRIPT,
                RedisSerializer.string(),
                new GenericToStringSerializer<>(Long.class),
                List.of(namespace + ":gate-throttle:1:" + hex.toHexDigits(attempt.address())),
                action,
                hex.toHexDigits(attempt.name()),
                hex.toHexDigits(attempt.account()),
                hex.toHexDigits(attempt.ticket()),
                String.valueOf(limit.perAccount()),
                String.valueOf(limit.perAddress()),
                String.valueOf(limit.period().toMillis()),
                String.valueOf(OVERDUE.toMillis()));
        return Objects.requireNonNull(answer, "Redis did not say whether a password may be tried.");
    }
}
