package dev.gate.spring.internal.guard.token;

import dev.gate.spring.guard.Account;
import dev.gate.spring.internal.guard.TokenLimits;
import dev.gate.spring.internal.identity.GuardLogin;
import dev.gate.spring.internal.provider.NamedProvider;
import java.time.Instant;
import java.util.Optional;
import org.springframework.security.core.Authentication;
import org.springframework.util.ClassUtils;
import org.springframework.util.function.SingletonSupplier;

/** Any number of tokens for each user, as rows of a table. The table is opened at its first use: a slice has none. */
final class TableStore implements TokenStore {

    private final TableSettings settings;
    private final NamedProvider users;
    private final TokenLimits limits;
    private final SingletonSupplier<TokenTable> table = SingletonSupplier.of(this::open);
    private final SingletonSupplier<LastUse> lastUse = SingletonSupplier.of(() -> new LastUse(table.obtain()));

    TableStore(TableSettings settings) {
        this.settings = settings;
        this.users = settings.guard().provider();
        this.limits = new TokenLimits(settings.guard());
    }

    private TokenTable open() {
        ClassLoader loader = settings.guard().context().getClassLoader();
        if (!ClassUtils.isPresent("org.springframework.jdbc.core.JdbcTemplate", loader)) {
            throw settings.fault(
                    "table",
                    "a table of tokens needs Spring JDBC, which is not on the class path. Add the dependency"
                            + " org.springframework.boot:spring-boot-starter-jdbc.");
        }
        return new TokenTable(settings);
    }

    TableSettings settings() {
        return settings;
    }

    @Override
    public void verify() {
        table.obtain();
    }

    @Override
    public boolean isWellFormed(String token) {
        return TableSecret.parse(token) != null;
    }

    @Override
    public Optional<Authentication> login(String token) {
        Instant now = Instant.now();
        return Optional.ofNullable(TableSecret.parse(token))
                .flatMap(table.obtain()::find)
                .filter(row -> row.isAliveAt(Instant.now()))
                .flatMap(row -> owner(row)
                        .map(account -> GuardLogin.byToken(
                                settings.guard().name(),
                                account,
                                lastUse.obtain().note(row.token(), now))));
    }

    // A provider may find a user by another spelling of the id, whose tokens that user could neither see nor revoke.
    private Optional<Account> owner(TokenRow row) {
        return users.provider()
                .byId(row.ownerId())
                .filter(account -> account.id().toString().equals(row.ownerId()) && GuardLogin.isActive(account));
    }

    @Override
    public String issue(Object user) {
        return tokensOf(user).issue();
    }

    @Override
    public void revoke(Object user) {
        tokensOf(user).revokeAll();
    }

    @Override
    public OwnedTokens tokensOf(Object user) {
        return new OwnedTokens(
                table.obtain(), settings, limits, users.accountOf(user).id().toString());
    }
}
