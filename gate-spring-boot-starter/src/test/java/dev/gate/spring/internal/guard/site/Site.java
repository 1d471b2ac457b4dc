package dev.gate.spring.internal.guard.site;

import static dev.gate.spring.internal.guard.site.Table.PASSWORD;

import dev.gate.Decision;
import dev.gate.spring.Authorize;
import dev.gate.spring.GateCustomizer;
import dev.gate.spring.Policy;
import dev.gate.spring.guard.CurrentUser;
import dev.gate.spring.guard.Guards;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.security.authentication.AccountStatusException;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;
import org.springframework.security.web.csrf.CsrfToken;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** The application of guards/site.yml: customers, admins and staff, by session and by token. */
@Import({Probes.class, Site.Users.class, Site.ReportPolicy.class, Site.Pages.class})
public class Site {

    public static final Customer ALICE = new Customer(1, "alice");
    public static final Customer BOB = new Customer(2, "bob");

    /** Has the id and the username of {@link #ALICE}, and another password. */
    public static final Admin NAMESAKE = new Admin(1, "alice", "ROLE_ADMIN", true);

    public static final Admin ROOT = new Admin(2, "root", "ROLE_ADMIN", true);

    private static final String HASH = Table.hash(PASSWORD);
    private static final String OTHER_HASH = Table.hash("another-password");

    @Bean
    InMemoryUserDetailsManager staff() {
        return new InMemoryUserDetailsManager(
                User.withUsername("sam").password(HASH).roles("STAFF").build());
    }

    @Bean
    GateCustomizer abilities() {
        return gate -> gate.define("access-admin", Admin.class, Admin::enabled)
                .define("use-api", Customer.class, customer -> customer.equals(ALICE))
                .defineDecision("name-guard", check -> Decision.allow(check.guard() + " asks for " + check.user()))
                .defineDecision("ask-again", check -> check.gate().inspect("name-guard"));
    }

    /** The two tables and the encoder, which other test applications use too. */
    public static class Users {
        private final Table<Customer> customers = new Table<>(Customer.class, Customer::id);
        private final Table<Admin> admins = new Table<>(Admin.class, Admin::id);

        Users() {
            reset();
        }

        @Bean
        public Table<Customer> customers() {
            return customers;
        }

        @Bean
        public Table<Admin> admins() {
            return admins;
        }

        @Bean
        Recorder recorder() {
            return new Recorder();
        }

        final void reset() {
            customers.clear();
            customers.put(ALICE, "alice", HASH);
            customers.put(BOB, "bob", HASH);
            admins.clear();
            admins.put(NAMESAKE, "alice", OTHER_HASH);
            admins.put(ROOT, "root", HASH);
        }
    }

    @Policy(Report.class)
    public static class ReportPolicy {
        public boolean update(Customer customer, Report report) {
            return report.author().equals(customer.name());
        }

        public Decision update(Admin admin) {
            return Decision.deny("Admins do not rewrite reports.");
        }

        public boolean delete(Admin admin) {
            return true;
        }
    }

    @RestController
    static class Pages {
        private final Guards guards;

        Pages(Guards guards) {
            this.guards = guards;
        }

        @GetMapping("/login")
        String login() {
            return "the site's own login page";
        }

        @PostMapping("/open/register")
        String register(@RequestParam Map<String, String> form) {
            guards.session("web").login(ALICE, form.containsKey("remember"));
            return guards.current().user().orElseThrow().toString();
        }

        @PostMapping("/open/come-and-go")
        String comeAndGo(@RequestParam Map<String, String> form, HttpServletRequest request) {
            guards.session("web").login(ALICE, true);
            if (form.containsKey("bob")) {
                guards.session("web").login(BOB, false);
            } else {
                guards.session("web").logout();
            }
            return ((CsrfToken) request.getAttribute("_csrf")).getToken();
        }

        @PostMapping("/open/ask-then-attempt")
        String askThenAttempt(@RequestParam String username, @RequestParam String password) {
            Object before = guards.guard("admin").user().orElseThrow();
            guards.session("admin").attempt(username, password, false);
            return before + ", then " + guards.guard("admin").user().orElseThrow();
        }

        @PostMapping("/open/become")
        String become(@RequestParam("guard") String guard, @RequestParam("admin") long id) {
            try {
                guards.session(guard).login(new Admin(id, "a stale copy", "ROLE_ADMIN", true), false);
                return guards.guard(guard).user().orElseThrow().toString();
            } catch (IllegalArgumentException | AccountStatusException e) {
                return e.getClass().getSimpleName();
            }
        }

        @GetMapping({"/open/customer", "/admin/open/customer", "/api/open/customer"})
        String customer(@CurrentUser Customer customer) {
            return customer.toString();
        }

        @GetMapping("/open/admin")
        String admin(@CurrentUser("admin") Admin admin) {
            return admin.toString();
        }

        @GetMapping("/open/maybe")
        String maybe(@CurrentUser @Nullable Customer customer, @CurrentUser("admin") Optional<Admin> admin) {
            return customer + ", " + admin.orElse(null);
        }

        @Authorize(value = "access-admin", guard = "admin")
        @GetMapping({"/open/back-office", "/api/open/back-office"})
        String backOffice() {
            return "back office";
        }

        @Authorize(value = "use-api", guard = "api")
        @GetMapping("/open/feed")
        String feed() {
            return "feed";
        }

        @Authorize("access-admin")
        @GetMapping({"/open/settings", "/admin/open/settings", "/api/open/settings"})
        String settings() {
            return "settings";
        }
    }
}
