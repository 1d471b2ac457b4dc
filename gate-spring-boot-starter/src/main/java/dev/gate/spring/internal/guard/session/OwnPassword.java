package dev.gate.spring.internal.guard.session;

import dev.gate.spring.guard.Account;
import dev.gate.spring.internal.identity.GuardLogin;
import dev.gate.spring.internal.provider.NamedProvider;
import dev.gate.spring.internal.provider.StoredUsers;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Objects;
import java.util.Optional;

/** The password of a user who is signed in already, and gives it once more. */
record OwnPassword(NamedProvider users, PasswordCheck check, UserCopy copy) {

    boolean isRight(GuardLogin login, String password, HttpServletRequest request) {
        return check.isRight(accountOf(login), Objects.toString(password, ""), request);
    }

    /** Stores another hash of it and returns that. Empty if the password is wrong, or has been changed meanwhile. */
    Optional<String> hashAgain(GuardLogin login, String password, HttpServletRequest request) {
        String fault = "The guard " + login.guard() + " cannot sign other devices out, since ";
        users.require("storePassword", fault + "its provider cannot store password hashes.");
        Account account = accountOf(login);
        if (!check.isRight(account, Objects.toString(password, ""), request)) {
            return Optional.empty();
        }
        Optional<String> stored = check.storeNewHash(account, password).map(Account::password);
        stored.ifPresent(hash -> {
            if (hash.equals(account.password())) {
                throw new IllegalStateException(
                        fault + "the PasswordEncoder gives the same hash again. Use one with a salt, such as bcrypt.");
            }
            copy.update(account, request, (provider, user) -> provider.copyPassword(user, hash));
            if (users.provider() instanceof StoredUsers provider) {
                provider.copyPassword(login.account().user(), hash);
            }
        });
        return stored;
    }

    /** The test kit's login has no hash, so the stored one counts. */
    private Account accountOf(GuardLogin login) {
        Account account = login.account();
        return account.password() != null
                ? account
                : users.provider().byId(account.id().toString()).orElse(account);
    }
}
