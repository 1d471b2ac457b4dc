package dev.gate.spring.internal.guard.throttle;

import static org.springframework.security.config.Customizer.withDefaults;

import dev.gate.spring.guard.GuardConfigurer;
import dev.gate.spring.guard.Guards;
import dev.gate.spring.guard.TooManyAttemptsException;
import dev.gate.spring.support.TestApp;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.http.ResponseEntity;
import org.springframework.security.authentication.LockedException;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetails;
import org.springframework.security.core.userdetails.UserDetailsPasswordService;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.core.userdetails.UsernameNotFoundException;
import org.springframework.security.crypto.bcrypt.BCryptPasswordEncoder;
import org.springframework.security.crypto.password.PasswordEncoder;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.csrf.CsrfToken;
import org.springframework.util.ObjectUtils;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** An application behind a proxy, with every way to try a password and a limit of five. */
@RestController
@Import({Office.CatchAll.class, Office.Named.class})
class Office {

    static final String PASSWORD = "correct-horse-battery";

    private static final PasswordEncoder BCRYPT = new BCryptPasswordEncoder(4);
    private static final String HASH = BCRYPT.encode(PASSWORD);

    private final Guards guards;

    Office(Guards guards) {
        this.guards = guards;
    }

    static TestApp.Builder with(Class<?>... more) {
        return TestApp.of(ObjectUtils.addObjectToArray(more, Office.class))
                .behindProxy()
                .properties(
                        "gate.providers.users.driver=bean",
                        "gate.providers.users.bean=users",
                        "gate.guards.web.driver=session",
                        "gate.guards.web.provider=users",
                        "gate.guards.web.paths=/**",
                        "gate.guards.web.permit=/open/**",
                        "gate.guards.web.throttle=5/1h",
                        "gate.guards.basic.driver=session",
                        "gate.guards.basic.provider=users",
                        "gate.guards.basic.throttle=5/1h");
    }

    /** Has every name that starts with "user", in any case and with any "+tag". One is disabled. */
    static final class Users implements UserDetailsService, UserDetailsPasswordService {
        final AtomicInteger lookups = new AtomicInteger();
        volatile boolean down;

        @Override
        public UserDetails loadUserByUsername(String typed) {
            lookups.incrementAndGet();
            if (down) {
                throw new IllegalStateException("The directory is down.");
            }
            String name = typed.toLowerCase(Locale.ROOT).replaceFirst("\\+.*", "");
            if (name.equals("locked")) {
                throw new LockedException("The directory has locked the account.");
            }
            if (!name.startsWith("user")) {
                throw new UsernameNotFoundException(name);
            }
            return User.withUsername(name)
                    .password(HASH)
                    .disabled(name.equals("user-disabled"))
                    .build();
        }

        /** Without it, logoutOtherDevices would not get as far as the password. */
        @Override
        public UserDetails updatePassword(UserDetails user, String hash) {
            return user;
        }
    }

    static final class Encoder implements PasswordEncoder {
        final AtomicInteger comparisons = new AtomicInteger();

        @Override
        public String encode(CharSequence password) {
            return BCRYPT.encode(password);
        }

        @Override
        public boolean matches(CharSequence password, String hash) {
            comparisons.incrementAndGet();
            return BCRYPT.matches(password, hash);
        }
    }

    /** Its handler takes every exception. */
    @RestController
    record CatchAll(Guards guards) {

        @PostMapping("/open/catch-all")
        boolean attempt(@RequestParam String username, @RequestParam String password) {
            return guards.session("web").attempt(username, password, false);
        }

        @ExceptionHandler(Exception.class)
        ResponseEntity<String> anything() {
            return ResponseEntity.internalServerError().body("caught");
        }
    }

    @RestController
    record Named(Guards guards) {

        @PostMapping("/open/named")
        boolean attempt(@RequestParam String username, @RequestParam String password) {
            return guards.session("web").attempt(username, password, false);
        }

        @ExceptionHandler(TooManyAttemptsException.class)
        String refusal() {
            return "wait";
        }
    }

    @Bean
    static Users users() {
        return new Users();
    }

    @Bean
    static Encoder encoder() {
        return new Encoder();
    }

    @Bean
    static SecurityFilterChain basic(HttpSecurity http) throws Exception {
        return http.securityMatcher("/basic/**")
                .with(GuardConfigurer.guard("basic"), withDefaults())
                .httpBasic(withDefaults())
                .authorizeHttpRequests(requests -> requests.dispatcherTypeMatchers(DispatcherType.ERROR)
                        .permitAll()
                        .anyRequest()
                        .authenticated())
                .build();
    }

    @Bean
    static Filter signInFilter(Guards guards) {
        return (request, response, chain) -> {
            if (((HttpServletRequest) request).getRequestURI().equals("/open/filter")) {
                boolean right = guards.session("web")
                        .attempt(request.getParameter("username"), request.getParameter("password"), false);
                response.getWriter().print(right);
            } else {
                chain.doFilter(request, response);
            }
        };
    }

    @GetMapping("/open/csrf")
    String csrf(CsrfToken token) {
        return token.getToken();
    }

    @GetMapping({"/me", "/basic/me"})
    String me() {
        return guards.current().id().orElseThrow().toString();
    }

    @PostMapping("/open/attempt")
    boolean attempt(@RequestParam String username, @RequestParam String password) {
        return guards.session("web").attempt(username, password, false);
    }

    @PostMapping("/open/caught")
    long caught(@RequestParam String username, @RequestParam String password) {
        try {
            attempt(username, password);
            return 0;
        } catch (TooManyAttemptsException refusal) {
            return refusal.retryAfter().toSeconds();
        }
    }

    @PostMapping("/confirm")
    boolean confirm(@RequestParam String password) {
        return guards.session("web").confirmPassword(password);
    }

    @PostMapping("/logout-others")
    boolean logoutOthers(@RequestParam String password) {
        return guards.session("web").logoutOtherDevices(password);
    }
}
