package dev.gate.spring.internal.identity;

import static dev.gate.spring.fixture.Member.ALICE;
import static dev.gate.spring.fixture.Member.BOB;
import static dev.gate.spring.fixture.Post.BY_ALICE;
import static dev.gate.spring.fixture.Post.BY_BOB;
import static dev.gate.spring.support.Contexts.assertDenied;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gate.Decision;
import dev.gate.Gate;
import dev.gate.GateBuilder;
import dev.gate.spring.GateCustomizer;
import dev.gate.spring.UserMapper;
import dev.gate.spring.fixture.Member;
import dev.gate.spring.fixture.PostPolicy;
import dev.gate.spring.fixture.PostService;
import dev.gate.spring.support.Contexts;
import dev.gate.spring.support.SignIn;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.security.authentication.AnonymousAuthenticationToken;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.concurrent.DelegatingSecurityContextCallable;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.oauth2.server.resource.authentication.JwtAuthenticationToken;

@ExtendWith(SignIn.class)
class CurrentUserTest {

    private final ApplicationContextRunner runner = Contexts.with(PostPolicy.class, PostService.class, Rules.class);

    @Test
    void userIsThePrincipal() {
        runner.run(context -> {
            SignIn.as(ALICE);
            assertThat(context.getBean(Gate.class).allows("update", BY_ALICE)).isTrue();
            assertThat(context.getBean(Gate.class).allows("update", BY_BOB)).isFalse();
        });
    }

    @Test
    void missingAnonymousAndUnauthenticatedLoginsAreGuests() {
        runner.withBean(UserMapper.class, () -> authentication -> ALICE).run(context -> {
            Gate gate = context.getBean(Gate.class);
            assertGuest(gate);
            SignIn.with(
                    new AnonymousAuthenticationToken("key", "anonymous", AuthorityUtils.createAuthorityList("ADMIN")));
            assertGuest(gate);
            SignIn.with(UsernamePasswordAuthenticationToken.unauthenticated(ALICE, "unchecked"));
            assertGuest(gate);
        });
    }

    @Test
    void principalOfAnotherTypeIsDenied() {
        runner.run(context -> {
            SignIn.as("alice");
            assertDenied(() -> context.getBean(PostService.class).update(BY_ALICE));
        });
    }

    @Test
    void ruleMayTakeTheAuthenticationAsItsUser() {
        runner.run(context -> {
            SignIn.as("carol", "ADMIN");
            assertThat(context.getBean(Gate.class).allows("administer")).isTrue();
            SignIn.as("carol", "MEMBER");
            assertThat(context.getBean(Gate.class).allows("administer")).isFalse();
        });
    }

    @Test
    void authenticationIsTheLeastSpecificUserType() {
        runner.run(context -> {
            SignIn.as(ALICE);
            assertThat(context.getBean(Gate.class).inspect("which").message()).isEqualTo("member");
            SignIn.as("carol");
            assertThat(context.getBean(Gate.class).inspect("which").message()).isEqualTo("authentication");
        });
    }

    @Test
    void checkHasTheAuthenticationUnlessItIsForADomainUser() {
        runner.run(context -> {
            Gate gate = context.getBean(Gate.class);
            SignIn.as(ALICE, "ADMIN");
            assertThat(gate.allows("has-authentication")).isTrue();
            assertThat(gate.forUser(ALICE).allows("has-authentication")).isFalse();
            assertThat(gate.forUser(BOB).allows("administer")).isFalse();
        });
    }

    @Test
    void mapperTurnsATokenIntoTheDomainUser() {
        runner.withBean(UserMapper.class, () -> login -> Member.named(login.getName()))
                .run(context -> {
                    Jwt jwt = Jwt.withTokenValue("token")
                            .header("alg", "none")
                            .subject("alice")
                            .build();
                    SignIn.with(new JwtAuthenticationToken(jwt, List.of()));
                    assertThat(context.getBean(PostService.class).update(BY_ALICE))
                            .isEqualTo("updated");
                    assertDenied(() -> context.getBean(PostService.class).update(BY_BOB));
                });
    }

    @Test
    void mappersNullIsAGuestForEveryRule() {
        runner.withBean(UserMapper.class, () -> login -> null).run(context -> {
            SignIn.as(ALICE, "ADMIN");
            assertGuest(context.getBean(Gate.class));
        });
    }

    @Test
    void forUserRunsTheMapperOnAnAuthenticationOnly() {
        runner.withBean(UserMapper.class, () -> login -> BOB).run(context -> {
            Gate gate = context.getBean(Gate.class);
            assertThat(gate.forUser(SignIn.authentication(ALICE)).allows("update", BY_BOB))
                    .isTrue();
            assertThat(gate.forUser(ALICE).allows("update", BY_BOB)).isFalse();
        });
    }

    @Test
    void mapperThatThrowsLetsNobodyIn() {
        runner.withBean(UserMapper.class, () -> login -> {
                    throw new IllegalStateException("directory is down");
                })
                .run(context -> {
                    SignIn.as(ALICE);
                    assertThatThrownBy(() -> context.getBean(PostService.class).update(BY_ALICE))
                            .hasMessage("directory is down");
                });
    }

    @Test
    void twoMappersStopStartUp() {
        runner.withBean("one", UserMapper.class, () -> login -> ALICE)
                .withBean("another", UserMapper.class, () -> login -> BOB)
                .run(context -> assertThat(context).getFailure().hasStackTraceContaining("UserMapper"));
    }

    @Test
    void pooledThreadSeesItsNextUserNeverTheLast() {
        runner.withBean(UserMapper.class, () -> login -> Member.named(login.getName()))
                .run(context -> {
                    Callable<Boolean> check = () -> context.getBean(Gate.class).allows("update", BY_ALICE);
                    ExecutorService pool = Executors.newSingleThreadExecutor();
                    try {
                        SignIn.as("alice");
                        assertThat(pool.submit(new DelegatingSecurityContextCallable<>(check))
                                        .get())
                                .isTrue();
                        assertThat(pool.submit(check).get()).isFalse();
                        SignIn.as("bob");
                        assertThat(pool.submit(new DelegatingSecurityContextCallable<>(check))
                                        .get())
                                .isFalse();
                    } finally {
                        pool.shutdown();
                    }
                });
    }

    private static void assertGuest(Gate gate) {
        assertThat(gate.allows("be-guest")).isTrue();
        assertThat(gate.any(List.of("administer", "has-authentication", "which")))
                .isFalse();
        assertThat(gate.allows("view", BY_ALICE)).isTrue();
        assertThat(gate.allows("update", BY_ALICE)).isFalse();
    }

    static class Rules implements GateCustomizer {

        @Override
        public void customize(GateBuilder gate) {
            gate.defineDecision("be-guest", check -> Decision.of(check.user() == null))
                    .defineDecision(
                            "has-authentication",
                            check ->
                                    Decision.of(check.user(Authentication.class).isPresent()))
                    .define(
                            "administer",
                            Authentication.class,
                            login -> AuthorityUtils.authorityListToSet(login.getAuthorities())
                                    .contains("ADMIN"))
                    .defineDecision("which", Authentication.class, (login, check) -> Decision.allow("authentication"))
                    .defineDecision("which", Member.class, (member, check) -> Decision.allow("member"));
        }
    }
}
