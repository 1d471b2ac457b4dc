package dev.gate.spring.internal.guard.token;

import dev.gate.spring.guard.GuardSettings;
import dev.gate.spring.guard.TokenGuard;
import dev.gate.spring.internal.guard.GuardDefinition;
import dev.gate.spring.internal.guard.NamedGuard;
import dev.gate.spring.internal.guard.Secrets;
import dev.gate.spring.internal.guard.chains.RequestGuard;
import dev.gate.spring.internal.guard.chains.Unauthorized;
import dev.gate.spring.internal.identity.GuardLogin;
import dev.gate.spring.internal.provider.NamedProvider;
import dev.gate.spring.internal.provider.StoredUsers;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.security.authentication.BadCredentialsException;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.Authentication;
import org.springframework.security.web.AuthenticationEntryPoint;
import org.springframework.security.web.authentication.www.BasicAuthenticationFilter;

/** A guard of the token driver. It never touches the HTTP session. */
public final class ApiTokenGuard extends RequestGuard implements TokenGuard {

    /** The keys that the driver reads. */
    public static final List<String> KEYS = List.of(
            "provider",
            "paths",
            "permit",
            "input-key",
            "storage-key",
            "hash",
            "basic",
            "also",
            "table",
            "owner-type",
            "max-age");

    private final NamedProvider users;
    private final TokenReader reader;
    private final String storageKey;
    private final boolean hash;

    private ApiTokenGuard(GuardDefinition guard, GuardSettings settings) {
        super(guard);
        this.users = guard.provider();
        this.reader = new TokenReader(settings.getInputKey(), settings.isBasic());
        this.storageKey = Objects.requireNonNullElse(settings.getStorageKey(), "api_token");
        this.hash = settings.isHash();
    }

    public static NamedGuard create(GuardDefinition guard) {
        String inputKey = guard.settings().getInputKey();
        if (inputKey != null && inputKey.isBlank()) {
            throw new IllegalArgumentException(
                    guard.key("input-key") + ": the name is blank. Name the field, or remove the key.");
        }
        return new ApiTokenGuard(guard, guard.settings());
    }

    @Override
    public List<Runnable> providerChecks() {
        if (users.provider() instanceof StoredUsers stored) {
            return List.of(() -> stored.verifyTokens(storageKey, definition().key("storage-key")));
        }
        String fault = definition().key("provider") + ": the provider cannot look up tokens.";
        return List.of(() -> users.require("byToken", fault));
    }

    @Override
    public String issueToken(Object user) {
        String token = Secrets.random();
        store(user, stored(token));
        return token;
    }

    @Override
    public void revokeToken(Object user) {
        store(user, null);
    }

    private void store(Object user, @Nullable String value) {
        users.provider().storeToken(users.accountOf(user), storageKey, value);
        if (users.provider() instanceof StoredUsers stored) {
            stored.copyToken(user, storageKey, value);
        }
    }

    private String stored(String token) {
        return hash ? Secrets.sha256(token) : token;
    }

    @Override
    protected @Nullable Authentication authenticate(HttpServletRequest request) {
        String token = reader.read(request);
        if (token == null || token.equals(TokenReader.MALFORMED)) {
            return null;
        }
        String stored = stored(token);
        Authentication login = users.provider()
                .byToken(storageKey, stored)
                .filter(account -> Secrets.same(stored, account.token()) && GuardLogin.isActive(account))
                .map(account -> GuardLogin.of(name(), account, List.of()))
                .orElse(null);
        // Before the event, whose listeners may ask who is calling.
        assume(login, request);
        if (login != null) {
            events().publishAuthenticationSuccess(login);
        } else {
            events().publishAuthenticationFailure(
                            new BadCredentialsException("The token is not known to " + this),
                            UsernamePasswordAuthenticationToken.unauthenticated("", ""));
        }
        return login;
    }

    @Override
    protected boolean needsCsrfProtection() {
        return false;
    }

    @Override
    protected AuthenticationEntryPoint entryPoint() {
        return (request, response, reason) -> {
            response.setHeader(HttpHeaders.WWW_AUTHENTICATE, "Bearer");
            Unauthorized.TOKEN.send(response);
        };
    }

    @Override
    protected void configure(HttpSecurity http) throws Exception {
        configureStateless(http);
        http.addFilterBefore(new TokenFilter(this), BasicAuthenticationFilter.class);
    }

    /** Refuses what cannot be a token at once, with no query. A token's user is looked up when somebody asks. */
    private record TokenFilter(ApiTokenGuard guard) implements Filter {

        @Override
        public void doFilter(ServletRequest servletRequest, ServletResponse response, FilterChain chain)
                throws IOException, ServletException {
            HttpServletRequest request = (HttpServletRequest) servletRequest;
            if (request.getDispatcherType() == DispatcherType.REQUEST) {
                request = guard.reader.searchBody(request);
                if (TokenReader.MALFORMED.equals(guard.reader.read(request))) {
                    guard.challenge(
                            request,
                            (HttpServletResponse) response,
                            new BadCredentialsException("The token is malformed, or there are two."));
                    return;
                }
            }
            chain.doFilter(request, response);
        }
    }
}
