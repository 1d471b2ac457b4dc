package dev.gate.spring.internal.guard.session;

import dev.gate.spring.guard.SessionGuard;
import dev.gate.spring.internal.guard.GuardDefinition;
import dev.gate.spring.internal.guard.NamedGuard;
import dev.gate.spring.internal.guard.chains.ActiveServletChain;
import dev.gate.spring.internal.guard.chains.RequestGuard;
import dev.gate.spring.internal.guard.chains.Unauthorized;
import dev.gate.spring.internal.identity.GuardLogin;
import dev.gate.spring.internal.identity.SecurityContextAccess;
import dev.gate.spring.internal.provider.NamedProvider;
import dev.gate.spring.internal.provider.StoredUsers;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.security.authentication.AuthenticationManager;
import org.springframework.security.authentication.ProviderManager;
import org.springframework.security.authentication.RememberMeAuthenticationToken;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.authentication.event.InteractiveAuthenticationSuccessEvent;
import org.springframework.security.authentication.event.LogoutSuccessEvent;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.AuthenticationException;
import org.springframework.security.web.AuthenticationEntryPoint;
import org.springframework.security.web.authentication.NullRememberMeServices;
import org.springframework.security.web.authentication.RememberMeServices;
import org.springframework.security.web.authentication.WebAuthenticationDetails;
import org.springframework.security.web.authentication.logout.LogoutHandler;
import org.springframework.security.web.authentication.rememberme.RememberMeAuthenticationFilter;
import org.springframework.util.function.SingletonSupplier;

/** A guard of the session driver. */
public final class HttpSessionGuard extends RequestGuard implements SessionGuard {

    /** The keys that the driver reads. */
    public static final List<String> KEYS = List.of(
            "provider",
            "paths",
            "permit",
            "login-page",
            "logout-url",
            "home",
            "remember",
            "throttle",
            "spa",
            "form",
            "rehash");

    private final LoginForm form;
    private final @Nullable RememberCookie cookie;
    private final BrowserLogins logins;
    private final ConcurrentSessions limit;
    private final UserCopy copy;
    private final NamedProvider users;
    private final ApplicationEventPublisher publisher;
    private final PasswordCheck check;
    private final OwnPassword ownPassword;
    private final Supplier<AuthenticationManager> passwords;

    private HttpSessionGuard(GuardDefinition guard, NamedProvider users, Supplier<SigningKeys> keys) {
        super(guard);
        Duration remember = guard.settings().getRemember();
        this.form = new LoginForm(guard, paths());
        this.cookie = remember == null ? null : new RememberCookie(guard, remember, keys.get());
        this.limit = new ConcurrentSessions(guard);
        this.logins = new BrowserLogins(guard, cookie, limit);
        this.copy = new UserCopy(name(), users);
        this.users = users;
        this.publisher = guard.context();
        this.check = new PasswordCheck(guard, users, this::events);
        this.ownPassword = new OwnPassword(users, check, copy);
        this.passwords = SingletonSupplier.of(() -> {
            // No parent: the application's own manager would let another table's users in.
            ProviderManager manager = new ProviderManager(check);
            manager.setAuthenticationEventPublisher(events());
            return attempt -> notePassword(manager.authenticate(attempt));
        });
    }

    /** The signing keys are checked only if the guard has {@code remember}. */
    public static NamedGuard create(GuardDefinition guard, @Nullable String key, List<String> previousKeys) {
        return new HttpSessionGuard(guard, guard.provider(), () -> new SigningKeys(key, previousKeys));
    }

    @Override
    public List<Runnable> providerChecks() {
        List<Runnable> checks = new ArrayList<>(check.providerChecks());
        if (cookie != null) {
            String fault = definition().key("remember")
                    + ": the provider cannot store remember tokens, so a logout could not revoke a "
                    + "remember-me cookie.";
            checks.add(
                    users.provider() instanceof StoredUsers stored
                            ? stored::verifyRememberTokens
                            : () -> users.require("storeRememberToken", fault));
        }
        return checks;
    }

    @Override
    public boolean attempt(String username, String password, boolean remember) {
        ActiveServletChain active = activeChain();
        UsernamePasswordAuthenticationToken attempt = UsernamePasswordAuthenticationToken.unauthenticated(
                Objects.toString(username, "").trim(), password);
        attempt.setDetails(new WebAuthenticationDetails(active.request()));
        try {
            signIn((GuardLogin) passwords.get().authenticate(attempt), remember, active);
            return true;
        } catch (AuthenticationException refused) {
            return false;
        }
    }

    @Override
    public void login(Object user, boolean remember) {
        ActiveServletChain active = activeChain();
        GuardLogin login = PasswordCheck.admit(name(), users.accountOf(user), List.of());
        copy.keep(user, login.account(), active.request());
        events().publishAuthenticationSuccess(login);
        signIn(login, remember, active);
    }

    private Authentication notePassword(Authentication login) {
        if (login instanceof GuardLogin own && thread().chain() instanceof ActiveServletChain active) {
            logins.gavePassword(own.account(), active.request());
        }
        return login;
    }

    private void signIn(GuardLogin login, boolean remember, ActiveServletChain active) {
        beginSignIn(login, remember, active);
        logins.finish(active.request());
    }

    /** Until the login is finished, {@link LoginUndo} takes it back if the request fails. */
    private void beginSignIn(GuardLogin login, boolean remember, ActiveServletChain active) {
        limit.admit(login, active.request(), active.response());
        active.renewSession(login);
        try {
            save(login, active.request());
            setIfOnOwnChain(login, active);
            logins.remember(login.account(), remember, active.request(), active.response());
            publisher.publishEvent(new InteractiveAuthenticationSuccessEvent(login, SessionGuard.class));
        } catch (RuntimeException | Error failure) {
            undo(active.request(), active.response());
            throw failure;
        }
    }

    /** Takes back a login that is not finished. The rest of the request is then a guest's. */
    private void undo(HttpServletRequest request, HttpServletResponse response) {
        if (logins.undo(request, response)) {
            assume(null, request);
            setIfOnOwnChain(guest(), activeChain());
        }
    }

    @Override
    public void logout() {
        signOut(active -> logins.signOut(own(login()), active.request(), active.response()));
    }

    @Override
    public void logoutCurrentDevice() {
        signOut(active -> logins.signOutHere(active.request(), active.response()));
    }

    private void signOut(Consumer<ActiveServletChain> end) {
        ActiveServletChain active = activeChain();
        // From a chain with no CSRF protection the caller is a guest, so another site cannot sign anybody out.
        if (!equals(active.guard()) && !active.isCsrfProtected()) {
            return;
        }
        Authentication login = login();
        end.accept(active);
        active.dropCsrfToken();
        assume(null, active.request());
        setIfOnOwnChain(null, active);
        if (login != null) {
            publisher.publishEvent(new LogoutSuccessEvent(login));
        }
    }

    @Override
    public boolean logoutOtherDevices(String password) {
        GuardLogin login = own(login());
        if (login == null) {
            return false;
        }
        ActiveServletChain active = activeChain();
        String hash = ownPassword.hashAgain(login, password, active.request()).orElse(null);
        if (hash == null) {
            return false;
        }
        // The test kit's login has no hash, and is in no session.
        if (login.account().password() != null) {
            GuardLogin renewed = logins.rebind(login, hash, active.request(), active.response());
            assume(renewed, active.request());
            setIfOnOwnChain(renewed, active);
        }
        return true;
    }

    @Override
    public boolean confirmPassword(String password) {
        GuardLogin login = own(login());
        if (login == null || !ownPassword.isRight(login, password, activeChain().request())) {
            return false;
        }
        logins.confirm(login, activeChain().request());
        return true;
    }

    @Override
    public boolean passwordConfirmedWithin(Duration time) {
        GuardLogin login = own(login());
        return login != null
                && thread().chain() instanceof ActiveServletChain active
                && logins.confirmedWithin(time, login, active.request());
    }

    private @Nullable GuardLogin own(@Nullable Authentication login) {
        return login instanceof GuardLogin made && made.guard().equals(name()) ? made : null;
    }

    /** With an empty context, Spring Security would answer a denial with 403 and not with the login page. */
    private Authentication guest() {
        return SecurityContextAccess.guest(name());
    }

    private void setIfOnOwnChain(@Nullable Authentication login, ActiveServletChain active) {
        if (equals(active.guard())) {
            thread().contexts().setLogin(login);
        }
    }

    @Override
    public boolean viaRemember() {
        return login() instanceof RememberMeAuthenticationToken;
    }

    @Override
    public String intended() {
        ActiveServletChain active = activeChain();
        return form.takeIntended(active.request(), active.response());
    }

    private ActiveServletChain activeChain() {
        if (thread().chain() instanceof ActiveServletChain active) {
            return active;
        }
        throw new IllegalStateException("The " + this + " can sign in and out only on the thread of a request that has "
                + "passed a security filter chain. To check for a user elsewhere, call gate.forUser(user).");
    }

    @Override
    protected @Nullable Authentication authenticate(HttpServletRequest request) {
        HttpServletResponse response = null;
        if (thread().chain() instanceof ActiveServletChain active) {
            if (limit.hasExpiredUnseen(active)) {
                return null;
            }
            response = active.response();
        }
        return logins.find(request, response, login -> {
            // Before the events, whose listeners may ask who is calling.
            assume(login, request);
            try {
                events().publishAuthenticationSuccess(login);
                publisher.publishEvent(
                        new InteractiveAuthenticationSuccessEvent(login, RememberMeAuthenticationFilter.class));
            } catch (RuntimeException | Error failure) {
                assume(null, request);
                // A listener that has asked has left the login in Spring Security's context.
                if (thread().chain() instanceof ActiveServletChain active) {
                    setIfOnOwnChain(guest(), active);
                }
                throw failure;
            }
        });
    }

    @Override
    protected void save(@Nullable Authentication login, HttpServletRequest request) {
        assume(login, request);
        GuardLogin own = own(login);
        if (login == null) {
            logins.forget(request);
        } else if (own != null) {
            logins.begin(own, request);
        }
    }

    @Override
    protected boolean needsCsrfProtection() {
        return true;
    }

    @Override
    protected AuthenticationEntryPoint entryPoint() {
        return form.entryPoint();
    }

    @Override
    public void challenge(HttpServletRequest request, HttpServletResponse response, AuthenticationException reason)
            throws IOException, ServletException {
        // Signing in would not help where the session reads as a guest, and a token's request must start no session.
        if (thread().chain() instanceof ActiveServletChain active
                && !equals(active.guard())
                && !active.isCsrfProtected()) {
            Unauthorized.SIGN_IN.sendForSession(name(), response);
            return;
        }
        form.saveRequest(request, response);
        super.challenge(request, response, reason);
    }

    @Override
    protected List<String> ownPaths() {
        return form.ownPaths();
    }

    @Override
    protected List<String> openPaths() {
        return form.openPaths();
    }

    @Override
    protected boolean hasGeneratedPage() {
        return form.hasGeneratedPage();
    }

    @Override
    protected void configure(HttpSecurity http) throws Exception {
        OtherSignIns.apply(
                http, this, form, passwords, this::events, login -> beginSignIn(login, false, activeChain()));
        if (cookie != null) {
            http.setSharedObject(RememberMeServices.class, new FormRememberMe());
        }
        LogoutHandler onLogout = (request, response, login) -> logins.signOut(own(login), request, response);
        form.applyTo(http, this, onLogout);
        limit.applyTo(http, onLogout, (request, response, login) -> logins.expire(request, response));
        http.with(new LoginUndo(this::undo), Customizer.withDefaults());
    }

    /** Issues the cookie after a form login. {@link BrowserLogins} reads it, so that other chains see the login too. */
    private final class FormRememberMe extends NullRememberMeServices {

        @Override
        public void loginSuccess(HttpServletRequest request, HttpServletResponse response, Authentication login) {
            if (login instanceof GuardLogin own) {
                logins.remember(own.account(), LoginForm.asksToBeRemembered(request), request, response);
            }
        }

        @Override
        public void loginFail(HttpServletRequest request, HttpServletResponse response) {
            undo(request, response);
        }
    }
}
