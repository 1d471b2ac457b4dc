package dev.gate.spring.internal.guard.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.UUID;
import org.junit.jupiter.api.BeforeAll;
import org.springframework.context.annotation.Bean;
import org.springframework.data.redis.connection.lettuce.LettuceConnectionFactory;
import org.springframework.session.config.SessionRepositoryCustomizer;
import org.springframework.session.data.redis.RedisSessionMapper;
import org.springframework.session.data.redis.RedisSessionRepository;
import org.springframework.session.data.redis.config.annotation.web.http.EnableRedisHttpSession;

class RedisRacesTest extends RacingRequestsContract {

    private static final String URL = System.getenv("GATE_REDIS_URL");

    @EnableRedisHttpSession(maxInactiveIntervalInSeconds = 300)
    static class InRedis {
        @Bean
        LettuceConnectionFactory connections() {
            return new LettuceConnectionFactory(LettuceConnectionFactory.createRedisConfiguration(URL));
        }

        @Bean
        SessionRepositoryCustomizer<RedisSessionRepository> ownNamespace() {
            return sessions -> {
                sessions.setRedisKeyNamespace("gate-" + UUID.randomUUID());
                // As the docs advise: a save that meets a delete leaves a session without its times.
                sessions.setRedisSessionMapper((id, values) ->
                        values.containsKey("creationTime") ? new RedisSessionMapper().apply(id, values) : null);
            };
        }
    }

    @BeforeAll
    static void needsRedis() {
        String missing = "GATE_REDIS_URL is not set. Start the servers with: eval \"$(.ci/servers start)\"";
        assumeTrue(URL != null || "true".equals(System.getenv("GATE_CI")), missing);
        assertThat(URL).as(missing).isNotNull();
    }

    @Override
    Class<?> store() {
        return InRedis.class;
    }
}
