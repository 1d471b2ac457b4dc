package dev.gate.spring.support;

import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextImpl;

/** Signs a user in on the current thread. As an extension, it signs out after each test. */
public final class SignIn implements AfterEachCallback {

    public static Authentication as(Object principal, String... authorities) {
        return with(authentication(principal, authorities));
    }

    public static Authentication with(Authentication authentication) {
        SecurityContextHolder.setContext(new SecurityContextImpl(authentication));
        return authentication;
    }

    /** A successful login that is not yet anybody's current one. */
    public static Authentication authentication(Object principal, String... authorities) {
        return UsernamePasswordAuthenticationToken.authenticated(
                principal, null, AuthorityUtils.createAuthorityList(authorities));
    }

    @Override
    public void afterEach(ExtensionContext context) {
        SecurityContextHolder.clearContext();
    }
}
