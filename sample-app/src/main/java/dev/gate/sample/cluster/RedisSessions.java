package dev.gate.sample.cluster;

import io.lettuce.core.ClientOptions.DisconnectedBehavior;
import io.lettuce.core.resource.Delay;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.data.redis.autoconfigure.ClientResourcesBuilderCustomizer;
import org.springframework.boot.data.redis.autoconfigure.LettuceClientOptionsBuilderCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Profile;
import org.springframework.data.redis.serializer.JdkSerializationRedisSerializer;
import org.springframework.data.redis.serializer.RedisSerializer;
import org.springframework.data.redis.serializer.SerializationException;
import org.springframework.session.MapSession;
import org.springframework.session.config.SessionRepositoryCustomizer;
import org.springframework.session.data.redis.RedisSessionMapper;
import org.springframework.session.data.redis.RedisSessionRepository;

/** Makes sessions in Redis get over an outage quickly, and over what another release has left in them. */
@Configuration(proxyBeanMethods = false)
@Profile("cluster")
class RedisSessions {

    private static final Logger log = LoggerFactory.getLogger(RedisSessions.class);

    @Bean
    LettuceClientOptionsBuilderCustomizer failAtOnceWhileDisconnected() {
        return options -> options.disconnectedBehavior(DisconnectedBehavior.REJECT_COMMANDS);
    }

    /** By default the pause between attempts grows to 30 seconds. */
    @Bean
    ClientResourcesBuilderCustomizer reconnectEverySecond() {
        return resources -> resources.reconnectDelay(Delay.constant(Duration.ofSeconds(1)));
    }

    /** Spring Session finds it by this name. With its own, one unreadable value fails every request of a session. */
    @Bean
    RedisSerializer<Object> springSessionDefaultRedisSerializer() {
        return new JdkSerializationRedisSerializer(getClass().getClassLoader()) {
            @Override
            public @Nullable Object deserialize(byte @Nullable [] bytes) {
                try {
                    return super.deserialize(bytes);
                } catch (SerializationException unreadable) {
                    log.warn("Left out a session's value that could not be deserialized.");
                    return null;
                }
            }
        };
    }

    @Bean
    @SuppressWarnings("NullAway") // The repository takes null for a session that it should delete.
    SessionRepositoryCustomizer<RedisSessionRepository> dropSessionsWithoutTheirTimes() {
        return sessions -> sessions.setRedisSessionMapper(RedisSessions::sessionOrNull);
    }

    private static @Nullable MapSession sessionOrNull(String id, Map<String, Object> values) {
        try {
            return new RedisSessionMapper().apply(id, values);
        } catch (IllegalStateException | ClassCastException unreadable) {
            return null;
        }
    }
}
