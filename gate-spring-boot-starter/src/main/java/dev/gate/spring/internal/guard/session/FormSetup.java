package dev.gate.spring.internal.guard.session;

import dev.gate.spring.guard.SessionGuard;
import dev.gate.spring.internal.guard.GuardDefinition;
import dev.gate.spring.internal.guard.chains.OnBuilt;
import dev.gate.spring.internal.paths.PathRule;
import dev.gate.spring.internal.unsupported.FormLoginUrls;
import java.util.Objects;
import java.util.Set;
import org.springframework.http.HttpStatus;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.config.annotation.web.configurers.DefaultLoginPageConfigurer;
import org.springframework.security.config.annotation.web.configurers.FormLoginConfigurer;
import org.springframework.security.web.DefaultRedirectStrategy;
import org.springframework.security.web.authentication.RememberMeServices;
import org.springframework.security.web.authentication.UsernamePasswordAuthenticationFilter;
import org.springframework.security.web.authentication.logout.HttpStatusReturningLogoutSuccessHandler;
import org.springframework.security.web.authentication.logout.LogoutHandler;
import org.springframework.security.web.authentication.ui.DefaultLoginPageGeneratingFilter;
import org.springframework.security.web.savedrequest.RequestCache;
import org.springframework.web.util.pattern.PathPatternParser;

/** Sets up Spring Security's own form login and logout for a guard. */
final class FormSetup extends AbstractHttpConfigurer<FormSetup, HttpSecurity> {

    private final GuardDefinition definition;
    private final LoginPages pages;
    private final SessionGuard guard;

    FormSetup(GuardDefinition definition, LoginPages pages, SessionGuard guard) {
        this.definition = definition;
        this.pages = pages;
        this.guard = guard;
    }

    /** Runs before the application's settings, which therefore win. */
    void applyTo(HttpSecurity http, LogoutHandler onLogout) throws Exception {
        String page = pages.login();
        if (page != null && definition.settings().isForm()) {
            addForm(http, page);
        } else {
            http.logout(logout -> logout.logoutSuccessUrl(page == null ? pages.home() : page + "?logout"));
        }
        http.logout(logout ->
                logout.logoutUrl(pages.logout()).invalidateHttpSession(false).addLogoutHandler(onLogout));
        if (definition.settings().isSpa()) {
            http.logout(logout -> logout.defaultLogoutSuccessHandlerFor(
                    new HttpStatusReturningLogoutSuccessHandler(HttpStatus.NO_CONTENT), Requester::isScript));
        }
        http.with(this, Customizer.withDefaults());
    }

    private void addForm(HttpSecurity http, String page) throws Exception {
        FormLoginConfigurer<?> earlier = http.getConfigurer(FormLoginConfigurer.class);
        if (earlier == null || !earlier.isCustomLoginPage()) {
            http.formLogin(form -> form.loginPage(page));
        }
        if (earlier == null) {
            // The stock handlers would keep a saved request of another chain's for every later login, and the
            // exception, with the attempt, in a new session.
            DefaultRedirectStrategy redirects = new DefaultRedirectStrategy();
            http.formLogin(form -> {
                form.successHandler((request, response, login) -> redirects.sendRedirect(
                        request,
                        response,
                        pages.takeIntended(http.getSharedObject(RequestCache.class), request, response)));
                form.failureHandler((request, response, failure) -> redirects.sendRedirect(
                        request, response, FormLoginUrls.of(form).page() + "?error"));
            });
        }
    }

    /** Runs after the application's settings. */
    @Override
    public void init(HttpSecurity http) {
        boolean spa = definition.settings().isSpa();
        CsrfSetup.apply(http, spa ? new XsrfCookie(definition.context().getEnvironment()) : null);
        FormLoginConfigurer<?> form = http.getConfigurer(FormLoginConfigurer.class);
        new ExpiredForms(
                        guard,
                        form == null ? pages.login() : FormLoginUrls.of(form).page())
                .applyTo(http);
        if (form == null) {
            return;
        }
        FormLoginUrls urls = FormLoginUrls.of(form);
        String page = urls.page();
        String processing = Objects.requireNonNullElse(urls.processing(), page);
        // Naming a page fixes the address that the form posts to, and a later page does not move it.
        if (!page.equals(pages.login()) && processing.equals(pages.login())) {
            processing = page;
            form.loginProcessingUrl(page);
        }
        http.addFilterBefore(
                new LoginUrlFilter(
                        new PathRule(Set.of("POST"), PathPatternParser.defaultInstance.parse(processing)),
                        page,
                        spa && definition.settings().isForm() ? new JsonLogin(guard) : null),
                UsernamePasswordAuthenticationFilter.class);
        if (pages.generated() && page.equals(pages.login())) {
            generatePage(http, page);
        }
        addNotices(http);
    }

    private static void generatePage(HttpSecurity http, String page) {
        DefaultLoginPageGeneratingFilter generator = http.getSharedObject(DefaultLoginPageGeneratingFilter.class);
        if (generator == null) {
            return;
        }
        generator.setFormLoginEnabled(true);
        generator.setUsernameParameter("username");
        generator.setPasswordParameter("password");
        generator.setLoginPageUrl(page);
        generator.setAuthenticationUrl(page);
        generator.setFailureUrl(page + "?error");
        generator.setLogoutSuccessUrl(page + "?logout");
        if (http.getSharedObject(RememberMeServices.class) != null) {
            generator.setRememberMeParameter(LoginForm.REMEMBER_FIELD);
        }
    }

    /** Spring Security decides only later whether the chain has a generated page. */
    private void addNotices(HttpSecurity http) {
        DefaultLoginPageConfigurer<?> generated = http.getConfigurer(DefaultLoginPageConfigurer.class);
        if (generated != null) {
            generated.addObjectPostProcessor(new OnBuilt<>(
                    DefaultLoginPageGeneratingFilter.class,
                    generator -> http.addFilterBefore(
                            new LoginNotices(generator, guard), DefaultLoginPageGeneratingFilter.class)));
        }
    }
}
