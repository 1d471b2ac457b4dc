package dev.gate.spring.internal.guard.session;

import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.function.BiConsumer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.web.authentication.NullRememberMeServices;
import org.springframework.security.web.authentication.RememberMeServices;
import org.springframework.security.web.header.HeaderWriterFilter;

/**
 * Takes back a login that one of Spring Security's filters could not complete. They store it first, and only then call
 * the remember-me services, the listeners and the success handler, any of which may throw.
 */
final class LoginUndo extends AbstractHttpConfigurer<LoginUndo, HttpSecurity> {

    private final BiConsumer<HttpServletRequest, HttpServletResponse> undo;

    LoginUndo(BiConsumer<HttpServletRequest, HttpServletResponse> undo) {
        this.undo = undo;
    }

    @Override
    public void init(HttpSecurity http) {
        // A filter catches an AuthenticationException itself, and tells only these services. They are set this late
        // because the generated login page has a check box if there are any.
        if (http.getSharedObject(RememberMeServices.class) == null) {
            http.setSharedObject(RememberMeServices.class, new NullRememberMeServices() {
                @Override
                public void loginFail(HttpServletRequest request, HttpServletResponse response) {
                    undo.accept(request, response);
                }
            });
        }
    }

    @Override
    public void configure(HttpSecurity http) {
        // Outside the filter that answers a double click, since the browser may keep either click's cookie.
        http.addFilterBefore(new LoginUndoFilter(), HeaderWriterFilter.class);
    }

    private final class LoginUndoFilter implements Filter {

        @Override
        public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
                throws IOException, ServletException {
            try {
                chain.doFilter(request, response);
            } catch (IOException | ServletException | RuntimeException | Error failure) {
                undo.accept((HttpServletRequest) request, (HttpServletResponse) response);
                throw failure;
            }
        }
    }
}
