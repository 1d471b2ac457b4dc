package dev.gate.spring.internal.guard.throttle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Set;
import java.util.UUID;
import org.springframework.data.redis.connection.lettuce.LettuceConnectionFactory;
import org.springframework.data.redis.core.StringRedisTemplate;

/** A namespace of one test class's own, on the server of {@code GATE_REDIS_URL}. Closing deletes its keys. */
record Redis(LettuceConnectionFactory connections, String namespace) implements AutoCloseable {

    /** With no server the test is skipped, or fails if {@code GATE_CI} is true. */
    static Redis open() {
        return new Redis(connect(), "gate-" + UUID.randomUUID());
    }

    static LettuceConnectionFactory connect() {
        String url = System.getenv("GATE_REDIS_URL");
        String missing = "GATE_REDIS_URL is not set. Start the servers with: eval \"$(.ci/servers start)\"";
        assumeTrue(url != null || "true".equals(System.getenv("GATE_CI")), missing);
        assertThat(url).as(missing).isNotNull();
        var connections = new LettuceConnectionFactory(LettuceConnectionFactory.createRedisConfiguration(url));
        connections.start();
        return connections;
    }

    StringRedisTemplate template() {
        return new StringRedisTemplate(connections);
    }

    Set<String> keys(String pattern) {
        return template().keys(namespace + ":" + pattern);
    }

    void clear() {
        template().delete(keys("*"));
    }

    @Override
    public void close() {
        clear();
        connections.destroy();
    }
}
