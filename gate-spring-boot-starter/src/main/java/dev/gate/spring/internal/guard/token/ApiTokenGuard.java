package dev.gate.spring.internal.guard.token;

import dev.gate.spring.guard.ApiToken;
import dev.gate.spring.guard.ApiTokens;
import dev.gate.spring.guard.GuardSettings;
import dev.gate.spring.guard.TokenGuard;
import dev.gate.spring.internal.guard.GuardDefinition;
import dev.gate.spring.internal.guard.NamedGuard;
import dev.gate.spring.internal.guard.chains.RequestGuard;
import dev.gate.spring.internal.guard.chains.Unauthorized;
import dev.gate.spring.internal.identity.GuardLogin;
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
import java.util.Optional;
import org.jspecify.annotations.Nullable;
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

    private final TokenStore store;
    private final TokenReader reader;
    private final Challenge challenge;

    private ApiTokenGuard(GuardDefinition guard, TokenStore store) {
        super(guard);
        GuardSettings settings = guard.settings();
        this.store = store;
        this.reader = new TokenReader(
                settings.getInputKey(),
                settings.isBasic(),
                FormRequest.Limits.of(guard.context().getEnvironment()));
        this.challenge = new Challenge(guard.name(), settings.isBasic());
    }

    public static NamedGuard create(GuardDefinition guard) {
        String inputKey = guard.settings().getInputKey();
        if (inputKey != null && inputKey.isBlank()) {
            throw new IllegalArgumentException(
                    guard.key("input-key") + ": the name is blank. Name the field, or remove the key.");
        }
        TableSettings table = TableSettings.of(guard);
        return new ApiTokenGuard(guard, table == null ? new ColumnStore(guard) : new TableStore(table));
    }

    @Override
    public void verifyBeside(NamedGuard other) {
        if (store instanceof TableStore mine
                && other instanceof ApiTokenGuard guard
                && guard.store instanceof TableStore theirs) {
            mine.settings().verifyApartFrom(theirs.settings());
        }
    }

    @Override
    public List<Runnable> providerChecks() {
        return List.of(store::verify);
    }

    @Override
    public String issueToken(Object user) {
        return store.issue(user);
    }

    @Override
    public void revokeToken(Object user) {
        store.revoke(user);
    }

    @Override
    public ApiTokens tokensOf(Object user) {
        return store.tokensOf(user);
    }

    @Override
    public Optional<ApiToken> currentToken() {
        return Optional.ofNullable(GuardLogin.tokenOf(login()));
    }

    @Override
    protected HttpServletRequest searchBody(HttpServletRequest request) throws IOException {
        return reader.searchBody(request);
    }

    @Override
    protected boolean presentsCredentials(HttpServletRequest request) {
        return reader.read(request) != null;
    }

    private boolean isMalformed(String token) {
        return token.equals(TokenReader.MALFORMED) || !store.isWellFormed(token);
    }

    @Override
    protected @Nullable Authentication authenticate(HttpServletRequest request) {
        String token = reader.read(request);
        if (token == null || isMalformed(token)) {
            return null;
        }
        Authentication login = store.login(token).orElse(null);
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
            challenge.addTo(response, request, presentsCredentials(request) && resolve(request) == null);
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
                request = guard.searchBody(request);
                String token = guard.reader.read(request);
                if (token != null && guard.isMalformed(token)) {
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
