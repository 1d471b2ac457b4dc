package dev.gate.spring.internal.guard.session;

import dev.gate.spring.UserMapper;
import dev.gate.spring.guard.Account;
import dev.gate.spring.guard.UserProvider;
import dev.gate.spring.internal.guard.GuardDefinition;
import dev.gate.spring.internal.identity.GuardLogin;
import dev.gate.spring.internal.startup.WholeApplication;
import dev.gate.spring.internal.startup.WiringException;
import java.util.List;
import java.util.Optional;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.security.authentication.BadCredentialsException;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.GrantedAuthority;

/**
 * Turns an identity that something else has proven into a login of one guard, through the application's mapper alone.
 * That holds for a {@code UserDetails} too: nothing says that its service reads the table of this guard's provider.
 */
record OutsideIdentities(GuardDefinition guard) {

    private static final Log log = LogFactory.getLog(OutsideIdentities.class);

    /** Stops start-up unless there is a mapper. */
    void verifyMapper(String signIn) {
        if (WholeApplication.of(guard.context()).lacks(hasMapper())) {
            throw new WiringException(noMapper(signIn));
        }
    }

    /** Throws an {@code AuthenticationException} unless the identity is that of a stored user who may sign in. */
    GuardLogin admit(Authentication identity, List<GrantedAuthority> factors) {
        if (!hasMapper()) {
            throw new IllegalStateException(
                    noMapper("a filter that saves a " + identity.getClass().getSimpleName()));
        }
        Account account = Optional.ofNullable(guard.thread().users().userOf(identity))
                .flatMap(this::stored)
                .orElseThrow(() -> new BadCredentialsException("Bad credentials"));
        return PasswordCheck.admit(guard.name(), account, factors);
    }

    private Optional<Account> stored(Object user) {
        UserProvider provider = guard.provider().provider();
        if (!provider.userType().isInstance(user)) {
            log.warn("The guard " + guard.name() + " refused a sign-in, since the UserMapper gave a "
                    + user.getClass().getName() + " and its users are of type "
                    + provider.userType().getName() + ".");
            return Optional.empty();
        }
        return provider.idOf(user).flatMap(id -> provider.byId(id.toString()));
    }

    private boolean hasMapper() {
        return BeanFactoryUtils.beanNamesForTypeIncludingAncestors(guard.context(), UserMapper.class, true, false)
                        .length
                > 0;
    }

    private String noMapper(String signIn) {
        return "The filter chain of the guard \"" + guard.name() + "\" has " + signIn + ", but there is no UserMapper "
                + "bean to say which user such a login is. Gate does not match such a login to a user by "
                + "name.\nDeclare a UserMapper that "
                + "returns a user of the provider \"" + guard.provider().providerName() + "\", or null to refuse.";
    }
}
