package dev.gate.spring.internal.authorize.bypass;

import static dev.gate.spring.support.Contexts.assertDenied;
import static dev.gate.spring.support.Contexts.assertThatFaultsOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.Ability;
import dev.gate.spring.Authorize;
import dev.gate.spring.fixture.Member;
import dev.gate.spring.fixture.Post;
import dev.gate.spring.support.Contexts;
import dev.gate.spring.support.SignIn;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Scope;
import org.springframework.context.event.EventListener;
import org.springframework.core.env.Environment;

/** A check on a method that the container calls while it sets a bean up, or takes it down. */
class ContainerCallsTest {

    private static ApplicationContextRunner strictly(Class<?> bean) {
        return Contexts.with(Abilities.class, bean).withPropertyValues("gate.strict=true");
    }

    @ParameterizedTest
    @ValueSource(classes = {Starting.class, Stopping.class, Initializing.class, Injected.class, Making.class})
    void checkThatNoUserPassesThroughIsAWarning(Class<?> bean) {
        strictly(bean).run(context -> assertThatFaultsOf(context).contains("container-call:" + bean.getSimpleName()));
    }

    @ParameterizedTest
    @ValueSource(classes = {WholeClass.class, MakingForEachUser.class})
    void checkOfAClassOrOfABeanThatIsMadeOnDemandIsNoWarning(Class<?> bean) {
        strictly(bean).run(context -> assertThat(context).hasNotFailed());
    }

    @Test
    @ExtendWith(SignIn.class)
    void listenerIsCheckedForWhoeverPublishesTheEvent() {
        strictly(Listening.class).run(context -> {
            SignIn.as(Member.BOB);
            assertDenied(() -> context.publishEvent(Post.BY_BOB));
        });
    }

    static class Listening {
        @EventListener
        @Authorize("enter")
        public void on(Post post) {}
    }

    static class Abilities {
        @Ability("enter")
        public boolean enter(@Nullable Member member) {
            return member == null || member.admin();
        }
    }

    static class Starting {
        @PostConstruct
        @Authorize("enter")
        public void start() {}
    }

    static class Stopping {
        @PreDestroy
        @Authorize("enter")
        public void stop() {}
    }

    static class Initializing implements InitializingBean {
        @Override
        @Authorize("enter")
        public void afterPropertiesSet() {}
    }

    static class Injected {
        @Autowired
        @Authorize("enter")
        public void use(Environment environment) {}
    }

    static class Making {
        @Bean
        @Authorize("enter")
        public StringBuilder report() {
            return new StringBuilder();
        }
    }

    static class MakingForEachUser {
        @Bean
        @Scope("prototype")
        @Authorize("enter")
        public StringBuilder report() {
            return new StringBuilder();
        }
    }

    @Authorize("enter")
    static class WholeClass {
        @PostConstruct
        public void start() {}
    }
}
