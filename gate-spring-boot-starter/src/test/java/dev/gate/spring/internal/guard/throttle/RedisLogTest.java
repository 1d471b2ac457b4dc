package dev.gate.spring.internal.guard.throttle;

import static dev.gate.spring.internal.guard.throttle.AttemptLog.FREE;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.springframework.data.redis.core.RedisCallback;
import org.springframework.data.redis.core.ZSetOperations;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class RedisLogTest extends AttemptLogContract {

    // Version 1, for the guard "web", the address 192.0.2.1, the name "ann" and the account 1. Not made by Gate's code.
    private static final String KEY = ":gate-throttle:1:57e42b8755f55725";
    private static final String KNOWN = ":aed3fa340b51ede3:992506d4cc65ab7b:";
    private static final String UNKNOWN = ":aed3fa340b51ede3:99b4dbe3d043380a:";

    private Redis redis;

    @BeforeAll
    void connect() {
        redis = Redis.open();
    }

    @BeforeEach
    void clear() {
        redis.clear();
    }

    @AfterAll
    void disconnect() {
        if (redis != null) {
            redis.close();
        }
    }

    @Override
    AttemptLog log() {
        return new RedisLog(redis.template(), redis.namespace(), LIMIT);
    }

    @Override
    void age(Duration time) {
        members().forEach(member -> sets().incrementScore(key(), member, (double) -time.toMillis()));
    }

    @Test
    void readsVersionOne() {
        long now = redis.template()
                .execute((RedisCallback<Long>) server -> server.serverCommands().time());
        List<String> stored = List.of("c", "f", "f", "f", "f", "u");
        for (int i = 0; i < stored.size(); i++) {
            sets().add(key(), stored.get(i) + KNOWN + "000000000000000" + i, (double) (now - (30 - i) * 60_000L));
        }

        assertThat(minutes(log().check(attempt("Ann", null)))).isEqualTo(31);
        assertThat(minutes(log().check(attempt("alias", 1)))).isEqualTo(31);
        assertThat(log().check(attempt("bob", 2))).isEqualTo(FREE);
    }

    @Test
    void writesVersionOne() {
        fail(1, "ann", 1);
        log().pass(begin(1, "ann", 1).get(0));
        fail(1, "ann", null);
        begin(1, "ann", 1);

        assertThat(members())
                .map(member -> member.replaceFirst("[0-9a-f]{16}$", ""))
                .containsExactlyInAnyOrder("c" + KNOWN, "f" + UNKNOWN, "u" + KNOWN);
    }

    private List<String> members() {
        return List.copyOf(sets().range(key(), 0, -1));
    }

    private String key() {
        return redis.namespace() + KEY;
    }

    private ZSetOperations<String, String> sets() {
        return redis.template().opsForZSet();
    }
}
