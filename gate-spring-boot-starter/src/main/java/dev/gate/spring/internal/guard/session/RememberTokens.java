package dev.gate.spring.internal.guard.session;

import dev.gate.spring.guard.Account;
import dev.gate.spring.internal.guard.Secrets;
import dev.gate.spring.internal.provider.NamedProvider;
import dev.gate.spring.internal.provider.StoredUsers;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.util.StringUtils;

/** Stores the remember token that all of a user's cookies are signed with. */
final class RememberTokens {

    private final NamedProvider users;
    private final UserCopy copy;
    private final Turns[] turns = Stream.generate(Turns::new).limit(256).toArray(Turns[]::new);

    RememberTokens(String guard, NamedProvider users) {
        this.users = users;
        this.copy = new UserCopy(guard, users);
    }

    /** The account with its token. Of two first logins at once, both get the one that stands. */
    Account filled(Account account, HttpServletRequest request) {
        if (StringUtils.hasText(account.rememberToken())) {
            return account;
        }
        String token = users.provider() instanceof StoredUsers stored
                ? stored.fillRememberToken(account, Secrets.random())
                : fillInTurn(account);
        copy.update(account, request, (stored, user) -> stored.copyRememberToken(user, token));
        return account.withRememberToken(token);
    }

    /**
     * The application's provider cannot be asked to store only if there is none. So the logins of this node take turns,
     * and the last lookup finds what another node has stored, or what a provider has kept of its own accord.
     */
    private String fillInTurn(Account account) {
        Turns own = turns[Math.floorMod(account.id().toString().hashCode(), turns.length)];
        return own.take(() -> standing(account).orElseGet(() -> {
            String token = Secrets.random();
            users.provider().storeRememberToken(account, token);
            return standing(account).orElse(token);
        }));
    }

    private Optional<String> standing(Account account) {
        return users.provider()
                .byId(account.id().toString())
                .map(Account::rememberToken)
                .filter(StringUtils::hasText);
    }

    /** Makes every cookie of the account worthless, copies included, and the logins that they have made. */
    void revoke(Account account, HttpServletRequest request) {
        if (StringUtils.hasText(account.rememberToken())) {
            String token = Secrets.random();
            users.provider().storeRememberToken(account, token);
            copy.update(account, request, (stored, user) -> stored.copyRememberToken(user, token));
        }
    }
}
