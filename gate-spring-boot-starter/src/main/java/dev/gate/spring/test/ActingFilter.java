package dev.gate.spring.test;

import dev.gate.spring.internal.guard.ActiveChain;
import dev.gate.spring.internal.guard.ContextGuard;
import dev.gate.spring.internal.guard.GuardRegistry;
import dev.gate.spring.internal.guard.NamedGuard;
import dev.gate.spring.internal.guard.chains.RequestGuard;
import dev.gate.spring.internal.identity.GuardLogin;
import dev.gate.spring.internal.identity.SecurityContextAccess;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;
import java.io.IOException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.Ordered;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.web.context.HttpSessionSecurityContextRepository;
import org.springframework.security.web.header.HeaderWriterFilter;

/** Gives each guard its test user. It stands in each security chain, just after the context has been loaded. */
record ActingFilter(ActingLogins acting, ApplicationContext context) implements Filter {

    private static final String STORED = HttpSessionSecurityContextRepository.SPRING_SECURITY_CONTEXT_KEY;

    static void install(ActingLogins acting, ConfigurableApplicationContext context) {
        ConfigurableListableBeanFactory beans = context.getBeanFactory();
        beans.registerSingleton(RestoringFilter.class.getName(), new RestoringFilter(acting));
        beans.addBeanPostProcessor(new BeanPostProcessor() {
            @Override
            public Object postProcessAfterInitialization(Object bean, String name) {
                if (bean instanceof HttpSecurity http) {
                    http.addFilterBefore(new ActingFilter(acting, context), HeaderWriterFilter.class);
                }
                return bean;
            }
        });
    }

    @Override
    public void doFilter(ServletRequest servletRequest, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        HttpServletRequest request = (HttpServletRequest) servletRequest;
        List<ActingUser> users = ActingUser.allOf(request);
        if (users.isEmpty() && acting.byGuard().isEmpty()) {
            chain.doFilter(request, response);
            return;
        }
        GuardRegistry guards = context.getBean(GuardRegistry.class);
        Map<String, GuardLogin> logins = new LinkedHashMap<>(acting.byGuard());
        users.stream().map(user -> user.login(guards)).forEach(login -> logins.put(login.guard(), login));
        signIn(logins.values(), guards, request);

        HttpSession earlier = request.getSession(false);
        Object stored = earlier == null ? null : earlier.getAttribute(STORED);
        try {
            chain.doFilter(request, response);
        } finally {
            // A chain with session management takes the login for a new one, and stores it.
            HttpSession session = request.getSession(false);
            if (session != null
                    && session.getAttribute(STORED) instanceof SecurityContext saved
                    && saved.getAuthentication() instanceof GuardLogin login
                    && logins.containsValue(login)) {
                session.setAttribute(STORED, stored);
            }
        }
    }

    private void signIn(Collection<GuardLogin> logins, GuardRegistry guards, HttpServletRequest request) {
        for (GuardLogin login : logins) {
            if (guards.guard(login.guard()) instanceof RequestGuard onRequests) {
                onRequests.assume(login, request);
            }
        }
        // Only now, since under "also" the logins decide which guard serves.
        ActiveChain chain = guards.thread().chain();
        NamedGuard serving = chain == null ? null : chain.guard();
        GuardLogin own = null;
        for (GuardLogin login : logins) {
            NamedGuard guard = guards.guard(login.guard());
            if (serving == null ? guard instanceof ContextGuard : guard.equals(serving)) {
                own = login;
            }
        }
        SecurityContextAccess contexts = guards.thread().contexts();
        // With a holder strategy bean, MockMvc hands the test thread's login to whichever chain serves the request.
        if (own != null || (contexts.login() instanceof GuardLogin current && logins.contains(current))) {
            contexts.setLogin(own);
        }
    }

    /** Stands outside Spring Security, so that direct checks after a request still have the test's user. */
    private record RestoringFilter(ActingLogins acting) implements Filter, Ordered {

        @Override
        public int getOrder() {
            return HIGHEST_PRECEDENCE;
        }

        @Override
        public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
                throws IOException, ServletException {
            try {
                chain.doFilter(request, response);
            } finally {
                acting.restore();
            }
        }
    }
}
