package dev.gate.spring.internal.policies;

import static dev.gate.spring.fixture.Member.ALICE;
import static dev.gate.spring.fixture.Member.BOB;
import static dev.gate.spring.fixture.Member.ROOT;
import static dev.gate.spring.fixture.Post.BY_ALICE;
import static dev.gate.spring.fixture.Post.BY_BOB;
import static dev.gate.spring.support.Contexts.assertDenied;
import static dev.gate.spring.support.Contexts.assertThatFaultsOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.gate.Decision;
import dev.gate.Gate;
import dev.gate.GateBuilder;
import dev.gate.spring.GateCustomizer;
import dev.gate.spring.GateDeniedException;
import dev.gate.spring.fixture.Checks;
import dev.gate.spring.fixture.Member;
import dev.gate.spring.fixture.PostPolicy;
import dev.gate.spring.fixture.PostService;
import dev.gate.spring.support.Contexts;
import dev.gate.spring.support.SignIn;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.aopalliance.intercept.MethodInterceptor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.context.annotation.Bean;
import org.springframework.core.annotation.Order;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.security.authorization.AuthorizationDeniedException;

@ExtendWith(SignIn.class)
class GateBeanTest {

    @Test
    void gateWithNoRulesStartsAndDeniesEverything() {
        Contexts.with().run(context -> {
            SignIn.as(ROOT);
            assertThat(context).hasSingleBean(Gate.class);
            assertThat(context.getBean(Gate.class).allows("anything")).isFalse();
        });
    }

    @Test
    void denialIsSpringSecuritysExceptionAndCarriesTheDecision() {
        Contexts.with(PostPolicy.class).run(context -> {
            SignIn.as(BOB);
            assertThatExceptionOfType(GateDeniedException.class)
                    .isThrownBy(() -> context.getBean(Gate.class).authorize("update", BY_ALICE))
                    .isInstanceOf(AuthorizationDeniedException.class)
                    .satisfies(denied -> {
                        assertThat(denied.decision().message()).isEqualTo(PostPolicy.NOT_YOURS);
                        assertThat(denied.getAuthorizationResult().isGranted()).isFalse();
                    });
        });
    }

    @Test
    void denialOfANestedAuthorizeIsTheOuterChecksDecision() {
        Contexts.with(PostPolicy.class)
                .withBean(
                        GateCustomizer.class,
                        () -> gate -> gate.defineDecision("pin", check -> {
                            check.gate().authorize("update", BY_ALICE);
                            return Decision.allow();
                        }))
                .run(context -> {
                    SignIn.as(BOB);
                    assertThat(context.getBean(Gate.class).inspect("pin").message())
                            .isEqualTo(PostPolicy.NOT_YOURS);
                });
    }

    @Test
    void customizersApplyInOrderNotInDeclarationOrder() {
        Contexts.with(OrderedHooks.class)
                .run(context -> assertThat(
                                context.getBean(Gate.class).inspect("anything").message())
                        .isEqualTo("first"));
    }

    @Test
    void applicationsOwnGateGetsTheBuilderWithEverythingInIt() {
        Contexts.with(PostPolicy.class, Checks.class, ExtendedGate.class).run(context -> {
            SignIn.as(ALICE);
            assertThat(context).hasSingleBean(Gate.class);
            assertThat(context.getBean(Gate.class).all(List.of("update", "extra"), BY_ALICE))
                    .isTrue();
            assertThat(context.getBean(Checks.class).drain()).containsExactly("update", "extra");
        });
    }

    @Test
    void annotationsAskAGateThatIsAWrapper() {
        Contexts.with(PostPolicy.class, PostService.class, WrappedGate.class).run(context -> {
            PostService posts = context.getBean(PostService.class);
            List<Object> asked = context.getBean(WrappedGate.class).asked;
            SignIn.as(ALICE);

            assertThat(posts.update(BY_ALICE)).isEqualTo("updated");
            assertDenied(() -> posts.update(BY_BOB));
            assertThat(asked).containsExactly("update", "update");
        });
    }

    @Test
    void policyThatNoGateTookUpStopsStartUp() {
        Contexts.with(PostPolicy.class)
                .withBean(Gate.class, () -> Gate.builder().build())
                .run(context -> assertThatFaultsOf(context).contains("PostPolicy", "GateBuilder"));
    }

    @Test
    void takingTheBuilderWithoutUsingItDoesNotTakeUpThePolicies() {
        Contexts.with(PostPolicy.class, IgnoredBuilder.class)
                .run(context -> assertThatFaultsOf(context).contains("PostPolicy"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"gate.require-authorisation", "gate.enabled", "gate.gaurds.web.driver"})
    void unknownKeyStopsStartUpAndIsNamed(String key) {
        Contexts.with()
                .withPropertyValues(key + "=false")
                .run(context -> assertThat(context).getFailure().hasStackTraceContaining(key));
    }

    @Test
    void keysOfOtherPrefixesAreLeftAlone() {
        Contexts.with()
                .withPropertyValues("gateway.url=x")
                .run(context -> assertThat(context).hasSingleBean(Gate.class));
    }

    @Test
    void environmentVariableThatOnlySharesThePrefixDoesNotStopStartUp() {
        Contexts.with()
                .withInitializer(context -> context.getEnvironment()
                        .getPropertySources()
                        .replace(
                                "systemEnvironment",
                                new SystemEnvironmentPropertySource(
                                        "systemEnvironment", Map.of("GATE_SERVICE_PORT", "80"))))
                .run(context -> assertThat(context).hasSingleBean(Gate.class));
    }

    static class OrderedHooks {

        @Bean
        @Order(2)
        GateCustomizer declaredFirst() {
            return gate -> gate.before(check -> Decision.deny("second"));
        }

        @Bean
        @Order(1)
        GateCustomizer declaredSecond() {
            return gate -> gate.before(check -> Decision.deny("first"));
        }
    }

    static class ExtendedGate {

        @Bean
        Gate gate(GateBuilder builder) {
            return builder.define("extra", Member.class, member -> true).build();
        }
    }

    static class IgnoredBuilder {

        @Bean
        Gate gate(GateBuilder builder) {
            return Gate.builder().build();
        }
    }

    static class WrappedGate {

        final List<Object> asked = new ArrayList<>();

        @Bean
        Gate gate(GateBuilder builder) {
            ProxyFactory wrapper = new ProxyFactory(builder.build());
            wrapper.setInterfaces(Gate.class);
            wrapper.addAdvice((MethodInterceptor) call -> {
                if (List.of("allows", "inspect", "authorize")
                        .contains(call.getMethod().getName())) {
                    asked.add(call.getArguments()[0]);
                }
                return call.proceed();
            });
            return (Gate) wrapper.getProxy();
        }
    }
}
