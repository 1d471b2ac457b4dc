package dev.gate.spring.internal.policies;

import static dev.gate.spring.fixture.Member.ALICE;
import static dev.gate.spring.fixture.Post.BY_ALICE;
import static dev.gate.spring.support.Contexts.assertThatFaultsOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.gate.Condition;
import dev.gate.Gate;
import dev.gate.GateBuilder;
import dev.gate.spring.GateCustomizer;
import dev.gate.spring.fixture.Member;
import dev.gate.spring.fixture.PostPolicy;
import dev.gate.spring.support.Contexts;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.annotation.Bean;

/** An application reaches the builder's methods for frameworks, which the starter has called already. */
class CustomizerSeamsTest {

    private static ApplicationContextRunner guarded(Class<?>... sources) {
        return Contexts.with(sources).withPropertyValues("gate.guards.admin.driver=context");
    }

    @Test
    void userResolverBesideConfiguredGuardsStopsStartUp() {
        guarded()
                .withBean("users", GateCustomizer.class, () -> gate -> gate.userResolver(guard -> ALICE))
                .run(context -> assertThatFaultsOf(context).contains("'users'", "userResolver(..)", "UserMapper"));
    }

    @Test
    void userResolverOfTheApplicationsOwnGateStopsStartUpToo() {
        guarded(OwnGate.class)
                .run(context -> assertThat(context).getFailure().hasStackTraceContaining("userResolver(..)"));
    }

    @Test
    void userResolverServesAnApplicationWithNoGuards() {
        Contexts.with(PostPolicy.class, OwnGate.class)
                .run(context -> assertThat(context.getBean(Gate.class).allows("update", BY_ALICE))
                        .isTrue());
    }

    @Test
    void subtypesOfSeveralCustomizersAddUp() {
        interface Secret {}
        class Page {}
        class Leak extends Page implements Secret {}
        Contexts.with()
                .withBean("first", GateCustomizer.class, () -> gate -> gate.subtypes(type -> List.of(Leak.class)))
                .withBean(
                        "second",
                        GateCustomizer.class,
                        () -> gate -> gate.subtypes(type -> List.of())
                                .define("view", Member.class, member -> true)
                                .restrict(Secret.class, check -> Condition.never()))
                .run(context -> assertThatIllegalStateException()
                        .isThrownBy(
                                () -> context.getBean(Gate.class).forUser(ALICE).scope("view", Page.class))
                        .withMessageContaining("Leak"));
    }

    @Test
    void customizerThatListensForFaultsDoesNotHideThem() {
        Contexts.with()
                .withBean(
                        GateCustomizer.class,
                        () -> gate -> gate.onFaults(faults -> {}).defineOwned("edit", Member.class, String.class))
                .run(context -> assertThatFaultsOf(context).contains("needs ownership"));
    }

    static class OwnGate {
        @Bean
        Gate gate(GateBuilder builder) {
            return builder.userResolver(guard -> ALICE).build();
        }
    }
}
