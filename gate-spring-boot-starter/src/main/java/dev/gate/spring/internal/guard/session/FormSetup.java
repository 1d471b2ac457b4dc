package dev.gate.spring.internal.guard.session;

import dev.gate.spring.internal.unsupported.FormLoginUrls;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.config.annotation.web.configurers.FormLoginConfigurer;
import org.springframework.security.web.DefaultRedirectStrategy;
import org.springframework.security.web.authentication.RememberMeServices;
import org.springframework.security.web.authentication.logout.LogoutHandler;
import org.springframework.security.web.authentication.ui.DefaultLoginPageGeneratingFilter;
import org.springframework.security.web.savedrequest.RequestCache;

/** Sets up Spring Security's own form login and logout for a guard. It runs after the application's settings. */
final class FormSetup extends AbstractHttpConfigurer<FormSetup, HttpSecurity> {

    private final LoginPages pages;

    private FormSetup(LoginPages pages) {
        this.pages = pages;
    }

    static void apply(HttpSecurity http, LoginPages pages, LogoutHandler onLogout) throws Exception {
        FormLoginConfigurer<?> earlier = http.getConfigurer(FormLoginConfigurer.class);
        if (earlier == null || !earlier.isCustomLoginPage()) {
            http.formLogin(form -> form.loginPage(pages.login()));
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
        http.logout(logout ->
                logout.logoutUrl(pages.logout()).invalidateHttpSession(false).addLogoutHandler(onLogout));
        http.with(new FormSetup(pages), Customizer.withDefaults());
    }

    @Override
    public void init(HttpSecurity http) {
        FormLoginConfigurer<?> form = http.getConfigurer(FormLoginConfigurer.class);
        if (form == null) {
            return;
        }
        FormLoginUrls urls = FormLoginUrls.of(form);
        String page = urls.page();
        // Naming a page fixes the address that the form posts to, and a later page does not move it.
        if (!page.equals(pages.login()) && pages.login().equals(urls.processing())) {
            form.loginProcessingUrl(page);
        }
        DefaultLoginPageGeneratingFilter generator = http.getSharedObject(DefaultLoginPageGeneratingFilter.class);
        if (pages.generated() && page.equals(pages.login()) && generator != null) {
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
    }
}
