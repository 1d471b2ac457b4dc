package dev.gate.spring.internal.guard.session;

import dev.gate.spring.internal.guard.chains.ActiveServletChain;
import dev.gate.spring.internal.identity.GuardLogin;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.security.authentication.AuthenticationEventPublisher;
import org.springframework.security.authentication.AuthenticationManager;
import org.springframework.security.authentication.RememberMeAuthenticationToken;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.authentication.builders.AuthenticationManagerBuilder;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.config.annotation.web.configurers.WebAuthnConfigurer;
import org.springframework.security.config.annotation.web.configurers.oauth2.client.OAuth2LoginConfigurer;
import org.springframework.security.config.annotation.web.configurers.oauth2.client.OidcLogoutConfigurer;
import org.springframework.security.config.annotation.web.configurers.ott.OneTimeTokenLoginConfigurer;
import org.springframework.security.config.annotation.web.configurers.saml2.Saml2LoginConfigurer;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.AuthenticationException;
import org.springframework.security.web.authentication.AbstractAuthenticationProcessingFilter;
import org.springframework.security.web.authentication.UsernamePasswordAuthenticationFilter;
import org.springframework.security.web.authentication.preauth.PreAuthenticatedAuthenticationToken;
import org.springframework.security.web.authentication.session.NullAuthenticatedSessionStrategy;
import org.springframework.security.web.context.SecurityContextRepository;
import org.springframework.security.web.header.HeaderWriterFilter;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.function.SingletonSupplier;

/** Opens a session guard's chain to OAuth2, SAML, one-time tokens, passkeys and the application's own filters. */
final class OtherSignIns extends AbstractHttpConfigurer<OtherSignIns, HttpSecurity> {

    private static final String SPRING = "org.springframework.security.";

    private final HttpSessionGuard guard;
    private final LoginForm form;
    private final MappingRepository repository;
    private volatile @Nullable AuthenticationManager providers;

    private OtherSignIns(HttpSessionGuard guard, LoginForm form, MappingRepository repository) {
        this.guard = guard;
        this.form = form;
        this.repository = repository;
    }

    /** Runs before the application's settings. Every password goes to the guard's own manager. */
    static void apply(
            HttpSecurity http,
            HttpSessionGuard guard,
            LoginForm form,
            Supplier<AuthenticationManager> passwords,
            Supplier<AuthenticationEventPublisher> events,
            Consumer<GuardLogin> signIn)
            throws Exception {
        var repository = new MappingRepository(
                guard,
                http.getSharedObject(SecurityContextRepository.class),
                (login, identity) -> {
                    signIn.accept(login);
                    noteForBackChannel(identity, guard, http);
                },
                events);
        OtherSignIns others = new OtherSignIns(guard, form, repository);
        http.securityContext(contexts -> contexts.securityContextRepository(repository));
        http.authenticationManager(attempt -> {
            AuthenticationManager providers = others.providers;
            return (providers != null && isOtherSignIn(attempt) ? providers : passwords.get()).authenticate(attempt);
        });
        http.with(others, Customizer.withDefaults());
    }

    /** OpenID Connect's logout learns of a session when the session is renewed for the provider's identity. */
    @SuppressWarnings("unchecked") // A class literal has no type argument.
    private static void noteForBackChannel(Authentication identity, HttpSessionGuard guard, HttpSecurity http) {
        if (identity.getClass().getName().startsWith(SPRING + "oauth2.")
                && http.getConfigurer(OidcLogoutConfigurer.class) != null
                && guard.definition().thread().chain() instanceof ActiveServletChain active) {
            try {
                active.renewSession(identity);
            } catch (RuntimeException failure) {
                guard.logoutCurrentDevice();
                throw failure;
            }
        }
    }

    /** Credentials that come with every request are never saved, so they would reach the handler past the mapper. */
    private static boolean isOtherSignIn(Authentication attempt) {
        return !(attempt instanceof UsernamePasswordAuthenticationToken
                || attempt instanceof RememberMeAuthenticationToken
                || attempt instanceof PreAuthenticatedAuthenticationToken
                || attempt.getClass().getName().startsWith(SPRING + "oauth2.server.resource."));
    }

    @Override
    @SuppressWarnings("unchecked") // A class literal has no type argument.
    public void init(HttpSecurity http) {
        List<String> used = Stream.of(
                        http.getConfigurer(OAuth2LoginConfigurer.class) == null ? "" : "oauth2Login()",
                        http.getConfigurer(Saml2LoginConfigurer.class) == null ? "" : "saml2Login()",
                        http.getConfigurer(OneTimeTokenLoginConfigurer.class) == null ? "" : "oneTimeTokenLogin()",
                        http.getConfigurer(WebAuthnConfigurer.class) == null ? "" : "webAuthn()")
                .filter(name -> !name.isEmpty())
                .toList();
        SignInPages pages = new SignInPages(guard, form, http);
        http.addFilterAfter(new OtherSignInsFilter(http, pages), HeaderWriterFilter.class);
        if (!used.isEmpty()) {
            new OutsideIdentities(guard.definition()).verifyMapper(String.join(" and ", used));
            try {
                http.with(pages, Customizer.withDefaults());
            } catch (Exception e) {
                ReflectionUtils.rethrowRuntimeException(e);
            }
        }
    }

    /** By now every configurer has added its providers. A chain that was given a manager does not build them. */
    @Override
    public void configure(HttpSecurity http) {
        try {
            providers = http.getSharedObject(AuthenticationManagerBuilder.class).build();
        } catch (Exception e) {
            ReflectionUtils.rethrowRuntimeException(e);
        }
    }

    /**
     * Fits Spring Security's sign-in filters to the guard before the first request reaches them, since version 6 shows
     * the passkey's filter to no post-processor. It also answers a refusal that the application's filter lets through.
     */
    private final class OtherSignInsFilter implements Filter {

        private final SignInPages pages;
        private final Supplier<Boolean> fitted;

        OtherSignInsFilter(HttpSecurity http, SignInPages pages) {
            this.pages = pages;
            this.fitted = SingletonSupplier.of(() -> {
                // With a repository of the application's, the guard stores no login on this chain.
                if (repository.equals(http.getSharedObject(SecurityContextRepository.class))) {
                    http.getObject().getFilters().forEach(this::fit);
                }
                return true;
            });
        }

        private void fit(Filter any) {
            if (any instanceof AbstractAuthenticationProcessingFilter filter
                    && !(filter instanceof UsernamePasswordAuthenticationFilter)
                    && filter.getClass().getName().startsWith(SPRING)) {
                filter.setSecurityContextRepository(repository);
                // The guard renews the session and publishes the event, for its user and only once that is admitted.
                filter.setApplicationEventPublisher(event -> {});
                filter.setSessionAuthenticationStrategy(new NullAuthenticatedSessionStrategy());
                pages.applyTo(filter);
            }
        }

        @Override
        public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
                throws IOException, ServletException {
            boolean unused = fitted.get();
            try {
                chain.doFilter(request, response);
            } catch (AuthenticationException thrown) {
                if (response.isCommitted() || !MappingRepository.isRefusal(thrown, (HttpServletRequest) request)) {
                    throw thrown;
                }
                pages.refuse((HttpServletRequest) request, (HttpServletResponse) response, thrown);
            }
        }
    }
}
