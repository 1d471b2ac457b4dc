package dev.gate.spring.internal.guard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gate.Gate;
import dev.gate.spring.GateCustomizer;
import dev.gate.spring.UserMapper;
import dev.gate.spring.guard.Account;
import dev.gate.spring.guard.Guard;
import dev.gate.spring.guard.GuardDriver;
import dev.gate.spring.guard.GuardSettings;
import dev.gate.spring.guard.Guards;
import dev.gate.spring.guard.UserProvider;
import dev.gate.spring.support.Client;
import dev.gate.spring.support.SignIn;
import dev.gate.spring.support.TestApp;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.Bean;
import org.springframework.context.event.EventListener;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.security.authentication.DisabledException;
import org.springframework.security.authentication.event.AbstractAuthenticationEvent;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetails;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;
import org.springframework.security.web.context.HttpSessionSecurityContextRepository;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@ExtendWith(SignIn.class)
class RunAsTest {

    private static final UserDetails ANN = user("ann").roles("EDITOR").build();
    private static final UserDetails BEN = user("ben").build();
    private static final UserDetails GONE = user("gone").disabled(true).build();

    private static TestApp app;
    private static Guards guards;

    @BeforeAll
    static void start() {
        app = TestApp.of(Office.class, Pages.class)
                .properties(
                        "gate.default-guard=web",
                        "gate.guards.web.driver=session",
                        "gate.guards.web.provider=people",
                        "gate.guards.web.paths=/web/**",
                        "gate.guards.web.permit=/web/**",
                        "gate.guards.staff.driver=session",
                        "gate.guards.staff.provider=people",
                        "gate.guards.staff.paths=/staff/**",
                        "gate.guards.staff.form=false",
                        "gate.guards.door.driver=door",
                        "gate.guards.door.paths=/door/**",
                        "gate.guards.own.driver=context",
                        "gate.providers.people.driver=bean",
                        "gate.providers.people.bean=people")
                .start();
        guards = app.bean(Guards.class);
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    private static User.UserBuilder user(String name) {
        return User.withUsername(name).password("{noop}secret");
    }

    private static Authentication login() {
        return SecurityContextHolder.getContext().getAuthentication();
    }

    private static String state(Guards guards) {
        return guards.current().name() + ":"
                + guards.current()
                        .user(UserDetails.class)
                        .map(UserDetails::getUsername)
                        .orElse("guest");
    }

    @ParameterizedTest
    @ValueSource(strings = {"web", "staff", "door", "own"})
    void signsInToEachKindOfGuardOnAnyThread(String name) {
        Gate gate = app.bean(Gate.class);
        Supplier<List<Object>> seen = () -> List.of(
                state(guards),
                gate.allows("edit"),
                gate.forGuard(name).allows("edit"),
                login().getName(),
                login().getAuthorities().toString());

        assertThat(CompletableFuture.supplyAsync(() -> guards.guard(name).callAs(ANN, seen))
                        .join())
                .containsExactly(name + ":ann", true, true, "ann", "[ROLE_EDITOR]");
    }

    @Test
    void carriedCallerReplacesTheUserOfTheThreadThatItEnters() {
        SecurityContext anns = guards.guard("web").callAs(ANN, SecurityContextHolder::getContext);
        CarriedCaller ann = new CarriedCaller(app.bean(GuardRegistry.class), anns);
        SignIn.as(BEN);

        assertThat(stateOf(ann)).isEqualTo("web:ann");
        assertThat(state(guards)).isEqualTo("web:ben");
    }

    @Test
    void carriedCallerLeavesTheThreadsGuardBehindThoughItsContextIsThereAlready() {
        SecurityContext anns = guards.guard("web").callAs(ANN, SecurityContextHolder::getContext);
        CarriedCaller ann = new CarriedCaller(app.bean(GuardRegistry.class), anns);

        guards.guard("staff").runAs(BEN, () -> {
            SecurityContextHolder.setContext(anns);
            assertThat(stateOf(ann)).isEqualTo("web:ann");
        });
    }

    private static String stateOf(CarriedCaller caller) {
        Runnable leave = caller.enter();
        try {
            return state(guards);
        } finally {
            leave.run();
        }
    }

    @Test
    void restoresWhatWasThereAlsoAfterAFailure() {
        Authentication before = SignIn.as(BEN);

        assertThatIllegalStateException()
                .isThrownBy(() -> guards.guard("staff").runAs(ANN, () -> {
                    assertThat(guards.guard("door").callAs(BEN, () -> state(guards)))
                            .isEqualTo("door:ben");
                    assertThat(state(guards)).isEqualTo("staff:ann");
                    throw new IllegalStateException();
                }));

        assertThat(login()).isSameAs(before);
        assertThat(state(guards)).isEqualTo("web:ben");
    }

    @Test
    void inARequestItLeavesNoSessionCookieOrEvent() {
        List<Object> events = app.bean(Pages.class).events;
        events.clear();
        Client guest = app.client();

        Client.Response response = guest.get("/web/as?guard=web");

        assertThat(response.body()).isEqualTo("web:guest web:ann true web:guest");
        assertThat(response.header("Set-Cookie")).isNull();
        assertThat(events).isEmpty();
    }

    @Test
    void filterThatSavesTheContextDuringTheCallSavesNothing() {
        MockHttpServletRequest request = new MockHttpServletRequest();

        guards.guard("own")
                .runAs(
                        ANN,
                        () -> new HttpSessionSecurityContextRepository()
                                .saveContext(
                                        SecurityContextHolder.getContext(), request, new MockHttpServletResponse()));

        assertThat(request.getSession(false)).isNull();
    }

    @Test
    void anotherGuardKeepsItsUser() {
        assertThat(app.client().get("/door/as?guard=staff").body()).isEqualTo("door:ben staff:ann true door:ben");
        assertThat(app.client().get("/web/as?guard=staff").body()).isEqualTo("web:guest staff:ann false web:guest");
    }

    @Test
    void refusesWhoCouldNotSignIn() {
        Guard web = guards.guard("web");
        Runnable never = () -> {
            throw new AssertionError();
        };

        assertThatThrownBy(() -> web.runAs(GONE, never)).isInstanceOf(DisabledException.class);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> web.runAs(user("nobody").build(), never));
        assertThatIllegalArgumentException().isThrownBy(() -> web.runAs("ann", never));
        assertThatIllegalArgumentException().isThrownBy(() -> web.runAs(SignIn.authentication(ANN), never));
        Authentication staff = guards.guard("staff").callAs(ANN, RunAsTest::login);
        assertThatIllegalArgumentException().isThrownBy(() -> web.runAs(staff, never));
    }

    @Test
    void implicitGuardTakesAUserAsItIsAndMapsALogin() {
        try (TestApp plain = TestApp.of(Office.class, Mapped.class).withoutWeb().start()) {
            Guard context = plain.bean(Guards.class).current();

            assertThat(context.callAs(ANN, () -> context.user())).contains(ANN);
            assertThat(context.callAs(ANN, () -> plain.bean(Gate.class).allows("edit")))
                    .isTrue();
            assertThat(context.callAs(SignIn.authentication(ANN), () -> context.user()))
                    .contains("mapped ann");
            assertThat(context.check()).isFalse();
        }
    }

    static class Mapped implements UserMapper {
        @Override
        public Object map(Authentication login) {
            return "mapped " + login.getName();
        }
    }

    static class Office {
        @Bean
        @SuppressWarnings("UnnecessaryMethodReference")
        UserDetailsService people() {
            return new InMemoryUserDetailsManager(ANN, BEN, GONE)::loadUserByUsername;
        }

        @Bean
        GateCustomizer rules() {
            return gate -> gate.define(
                    "edit", UserDetails.class, user -> user.getUsername().equals("ann"));
        }

        @Bean
        GuardDriver door() {
            return new GuardDriver() {
                @Override
                public String name() {
                    return "door";
                }

                @Override
                public Authenticator create(String guard, GuardSettings settings, Supplier<UserProvider> provider) {
                    return request -> Optional.of(Account.of(BEN, "ben"));
                }
            };
        }
    }

    @RestController
    static class Pages {
        final List<Object> events = new CopyOnWriteArrayList<>();
        private final Guards guards;

        Pages(Guards guards) {
            this.guards = guards;
        }

        @EventListener
        void heard(AbstractAuthenticationEvent event) {
            events.add(event);
        }

        @GetMapping("/{own}/as")
        String as(@PathVariable String own, @RequestParam String guard) {
            return state(guards) + " "
                    + guards.guard(guard)
                            .callAs(
                                    ANN,
                                    () -> state(guards) + " "
                                            + guards.guard(own).check())
                    + " " + state(guards);
        }
    }
}
