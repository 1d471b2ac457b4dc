package dev.gate.spring.internal.guard.session;

import dev.gate.spring.guard.Account;
import dev.gate.spring.internal.provider.NamedProvider;
import dev.gate.spring.internal.provider.StoredUsers;
import jakarta.servlet.http.HttpServletRequest;
import java.util.function.BiConsumer;

/**
 * The instance of a user that the application has passed to a guard. Until the request ends it gets each secret that the
 * guard stores, since saving it would else bring the old one back.
 */
record UserCopy(String guard, NamedProvider users) {

    void keep(Object user, Account account, HttpServletRequest request) {
        request.setAttribute(attribute(), Account.of(user, account.id()));
    }

    void update(Account account, HttpServletRequest request, BiConsumer<StoredUsers, Object> change) {
        if (users.provider() instanceof StoredUsers stored
                && request.getAttribute(attribute()) instanceof Account copy
                && copy.id().equals(account.id())) {
            change.accept(stored, copy.user());
        }
    }

    private String attribute() {
        return UserCopy.class.getName() + "." + guard;
    }
}
