package dev.gate.spring.internal.guard.throttle;

import static dev.gate.spring.internal.guard.throttle.Office.PASSWORD;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.data.redis.connection.lettuce.LettuceConnectionFactory;
import org.springframework.session.data.redis.config.ConfigureRedisAction;
import org.springframework.session.data.redis.config.annotation.web.http.EnableRedisHttpSession;
import org.springframework.session.data.redis.config.annotation.web.http.EnableRedisIndexedHttpSession;

/** With sessions in Redis. Each node has another of Spring Session's two repositories. */
class TwoNodesThrottleTest extends ThrottleContract {

    private static final String NAMESPACE = "spring.session.data.redis.namespace";

    private Redis redis;

    @BeforeAll
    @Override
    void startNodes() {
        redis = Redis.open();
        for (Class<?> sessions : List.of(Plain.class, Indexed.class)) {
            nodes.add(Office.with(Connections.class, sessions)
                    .properties(NAMESPACE + "=" + redis.namespace())
                    .start());
        }
    }

    @AfterAll
    void deleteKeys() {
        if (redis != null) {
            redis.close();
        }
    }

    @Test
    void keysAreInTheSessionsNamespaceAndShowNoNameOrAddress() {
        redis.clear();

        basic("user1", "guess");

        assertThat(redis.keys("gate-throttle:*")).singleElement().satisfies(key -> {
            assertThat(key).matches(redis.namespace() + ":gate-throttle:1:[0-9a-f]{16}");
            assertThat(redis.template().opsForZSet().range(key, 0, -1))
                    .singleElement()
                    .asString()
                    .matches("f(:[0-9a-f]{16}){3}");
            assertThat(redis.template().getExpire(key)).isBetween(3000L, 3600L);
        });
    }

    @Test
    void noPasswordIsComparedWhileRedisCannotBeReached() {
        LettuceConnectionFactory connections = nodes.get(0).bean(LettuceConnectionFactory.class);
        connections.stop();
        try {
            var client = nodes.get(0).client().basic("user1", PASSWORD);
            assertThat(client.get("/basic/me").status()).isEqualTo(500);
            assertThat(takeComparisons()).isZero();
        } finally {
            connections.start();
        }

        assertThat(List.of(basic("user1", PASSWORD), basic("user1", PASSWORD))).containsOnly(200);
    }

    static class Connections {
        @Bean
        LettuceConnectionFactory connections() {
            return Redis.connect();
        }

        /** Or the indexed repository would change the server's settings. */
        @Bean
        ConfigureRedisAction leaveTheServerAlone() {
            return ConfigureRedisAction.NO_OP;
        }
    }

    @EnableRedisHttpSession(redisNamespace = "${" + NAMESPACE + "}")
    static class Plain {}

    @EnableRedisIndexedHttpSession(redisNamespace = "${" + NAMESPACE + "}")
    static class Indexed {}
}
