package dev.gate.spring.internal.guard.session;

import static org.springframework.security.config.Customizer.withDefaults;

import dev.gate.spring.guard.Account;
import dev.gate.spring.guard.GuardConfigurer;
import dev.gate.spring.guard.Guards;
import dev.gate.spring.guard.SessionGuard;
import dev.gate.spring.guard.UserProvider;
import dev.gate.spring.internal.guard.site.Customer;
import dev.gate.spring.internal.guard.site.Probes;
import dev.gate.spring.internal.guard.site.Site;
import dev.gate.spring.internal.guard.site.Table;
import dev.gate.spring.internal.identity.GuardLogin;
import dev.gate.spring.support.TestApp;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.context.event.EventListener;
import org.springframework.security.authentication.event.AbstractAuthenticationEvent;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.Authentication;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.authentication.session.SessionLimit;
import org.springframework.security.web.session.HttpSessionEventPublisher;
import org.springframework.security.web.util.matcher.AnyRequestMatcher;
import org.springframework.session.FindByIndexNameSessionRepository;
import org.springframework.session.Session;
import org.springframework.session.security.SpringSessionBackedSessionRegistry;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** The application of guards/devices.yml, whose requests a test can interrupt at chosen moments. */
@Import({Probes.class, Site.Users.class, Devices.Moments.class, Devices.Pages.class})
class Devices {

    static TestApp.Builder with(Class<?> source) {
        return TestApp.of(Devices.class, source).properties("spring.config.import=classpath:guards/devices.yml");
    }

    @Bean
    UserProvider members(Site.Users users, Moments moments) {
        return new Members(users.customers(), moments);
    }

    @Bean
    HttpSessionEventPublisher sessionEvents() {
        return new HttpSessionEventPublisher();
    }

    /** The oldest session gives way. Bob may have two. */
    @Bean
    SecurityFilterChain desk(HttpSecurity http, ObjectProvider<FindByIndexNameSessionRepository<?>> store)
            throws Exception {
        return limited("desk", login -> login.getPrincipal().equals(Site.BOB) ? 2 : 1, false, http, store);
    }

    /** A second login is refused. */
    @Bean
    SecurityFilterChain panel(HttpSecurity http, ObjectProvider<FindByIndexNameSessionRepository<?>> store)
            throws Exception {
        return limited("panel", SessionLimit.of(1), true, http, store);
    }

    /** Saves the security context at the end of each request, and has its own answer to a denial. */
    @Bean
    SecurityFilterChain hand(HttpSecurity http) throws Exception {
        return chain("hand", http)
                .securityContext(context -> context.requireExplicitSave(false))
                .exceptionHandling(errors -> errors.defaultAccessDeniedHandlerFor(
                        (request, response, denied) -> response.setStatus(418), AnyRequestMatcher.INSTANCE))
                .build();
    }

    private static SecurityFilterChain limited(
            String guard,
            SessionLimit limit,
            boolean preventsLogin,
            HttpSecurity http,
            ObjectProvider<FindByIndexNameSessionRepository<?>> store)
            throws Exception {
        return chain(guard, http)
                .sessionManagement(sessions -> sessions.sessionConcurrency(concurrency -> {
                    concurrency.maximumSessions(limit).maxSessionsPreventsLogin(preventsLogin);
                    concurrency.expiredUrl("/open/expired");
                    store.ifAvailable(found -> concurrency.sessionRegistry(registry(found)));
                }))
                .build();
    }

    private static <S extends Session> SpringSessionBackedSessionRegistry<S> registry(
            FindByIndexNameSessionRepository<S> store) {
        return new SpringSessionBackedSessionRegistry<>(store);
    }

    private static HttpSecurity chain(String guard, HttpSecurity http) throws Exception {
        return http.securityMatcher("/" + guard + "/**")
                .with(GuardConfigurer.guard(guard), withDefaults())
                .authorizeHttpRequests(requests -> requests.anyRequest().permitAll());
    }

    /** A moment is a provider's method, the simple name of an event, or {@code handler}. */
    static class Moments {
        private final Map<String, Runnable> planned = new ConcurrentHashMap<>();

        /** The action runs once, on the thread of the next request that gets there. */
        void at(String moment, Runnable action) {
            planned.put(moment, action);
        }

        void reach(String moment) {
            Optional.ofNullable(planned.remove(moment)).ifPresent(Runnable::run);
        }

        Map<String, Runnable> unreached() {
            Map<String, Runnable> left = Map.copyOf(planned);
            planned.clear();
            return left;
        }

        @EventListener
        void on(AbstractAuthenticationEvent event) {
            reach(event.getClass().getSimpleName());
        }
    }

    /** The moment of a lookup is just after it, and that of a change just before. */
    record Members(Table<Customer> table, Moments moments) implements UserProvider {
        @Override
        public Class<?> userType() {
            return table.userType();
        }

        @Override
        public Optional<Object> idOf(Object user) {
            return table.idOf(user);
        }

        @Override
        public Optional<Account> byId(String id) {
            Optional<Account> found = table.byId(id);
            moments.reach("byId");
            return found;
        }

        @Override
        public Optional<Account> byUsername(String username) {
            return table.byUsername(username);
        }

        @Override
        public void storeRememberToken(Account account, String token) {
            moments.reach("storeRememberToken");
            table.storeRememberToken(account, token);
        }

        @Override
        public boolean storePassword(Account account, String hash) {
            moments.reach("storePassword");
            Account stored = table.row((Customer) account.user());
            boolean stands = Objects.equals(stored.password(), account.password());
            if (stands) {
                table.put(stored.withPassword(hash));
            }
            return stands;
        }
    }

    @RestController
    @RequestMapping({"/open", "/api/open", "/{area:desk|panel|hand}"})
    record Pages(Guards guards, Moments moments) {

        @RequestMapping("/become")
        void become(@RequestParam Map<String, String> form) {
            guard(form).login(form.get("username").equals("bob") ? Site.BOB : Site.ALICE, form.containsKey("remember"));
        }

        @RequestMapping("/confirm")
        boolean confirm(@RequestParam Map<String, String> form) {
            return guard(form).confirmPassword(form.get("password"));
        }

        @RequestMapping("/confirmed")
        boolean confirmed(@RequestParam Map<String, String> form) {
            return guard(form).passwordConfirmedWithin(Duration.parse(form.getOrDefault("within", "PT1H")));
        }

        @RequestMapping("/leave-here")
        void leaveHere(@RequestParam Map<String, String> form) {
            guard(form).logoutCurrentDevice();
        }

        @RequestMapping("/leave-elsewhere")
        boolean leaveElsewhere(@RequestParam Map<String, String> form) {
            return guard(form).logoutOtherDevices(form.get("password"));
        }

        @RequestMapping("/slow")
        String slow(Authentication login) {
            moments.reach("handler");
            return String.valueOf(login instanceof GuardLogin);
        }

        @RequestMapping("/slow-cart")
        String slowCart(HttpSession session) {
            moments.reach("handler");
            return String.valueOf(session.getAttribute("cart"));
        }

        @RequestMapping("/early-answer")
        void earlyAnswer(HttpSession session, HttpServletResponse response) throws IOException {
            session.setAttribute("cart", "empty");
            response.setContentLength(0);
            response.flushBuffer();
            moments.reach("handler");
        }

        @RequestMapping("/cart-after-the-end")
        String cartAfterTheEnd(@RequestParam Map<String, String> form, HttpSession session) {
            if (form.containsKey("guard")) {
                guard(form).logout();
            } else {
                session.invalidate();
            }
            return String.valueOf(session.getAttribute("cart"));
        }

        private SessionGuard guard(Map<String, String> form) {
            return guards.session(form.getOrDefault("guard", "web"));
        }
    }
}
