package dev.gate.spring.internal.provider;

import dev.gate.spring.guard.Account;
import dev.gate.spring.guard.UserProvider;
import dev.gate.spring.internal.identity.Outages;
import dev.gate.spring.internal.identity.Scoping;
import dev.gate.spring.internal.unsupported.OpenSessions;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.support.AopUtils;
import org.springframework.security.core.userdetails.UserDetails;
import org.springframework.security.core.userdetails.UserDetailsPasswordService;
import org.springframework.security.core.userdetails.UsernameNotFoundException;

/** A provider that runs the application's code, as guards call it: its failures are server errors. */
record ForeignUsers(UserProvider target) implements UserProvider {

    /** Whether the provider has its own version of an optional method. */
    boolean overrides(String method) {
        return Stream.of(AopUtils.getTargetClass(target).getMethods())
                .anyMatch(own -> own.getName().equals(method) && own.getDeclaringClass() != UserProvider.class);
    }

    @Nullable
    UserDetailsPasswordService passwordService() {
        return BuiltInProviders.passwordServiceOf(target);
    }

    @Override
    public Class<?> userType() {
        return target.userType();
    }

    @Override
    public Optional<Object> idOf(Object user) {
        return call(() -> target.idOf(user));
    }

    @Override
    public Optional<Account> byId(String id) {
        return find(() -> target.byId(id));
    }

    @Override
    public Optional<Account> byUsername(String username) {
        return find(() -> target.byUsername(username));
    }

    @Override
    public Optional<Account> byToken(String storageKey, String token) {
        return find(() -> target.byToken(storageKey, token));
    }

    @Override
    public void storeToken(Account account, String storageKey, @Nullable String token) {
        run(() -> target.storeToken(account, storageKey, token));
    }

    @Override
    public void storeRememberToken(Account account, String token) {
        run(() -> target.storeRememberToken(account, token));
    }

    @Override
    public boolean storePassword(Account account, String hash) {
        UserDetailsPasswordService service = passwordService();
        if (service == null || overrides("storePassword")) {
            return call(() -> target.storePassword(account, hash));
        }
        // The service stores whatever it is given, so the nearest thing to a comparison is to look again first.
        Optional<Account> current =
                byId(account.id().toString()).filter(stored -> Objects.equals(stored.password(), account.password()));
        if (current.isEmpty() || !(current.get().user() instanceof UserDetails user)) {
            return false;
        }
        run(() -> service.updatePassword(user, hash));
        // A service may decline, and a session that was bound to a hash which is stored nowhere would end at once.
        return byId(account.id().toString())
                .filter(stored -> hash.equals(stored.password()))
                .isPresent();
    }

    private static Optional<Account> find(Supplier<Optional<Account>> lookup) {
        try {
            return call(lookup);
        } catch (UsernameNotFoundException nobody) {
            return Optional.empty();
        }
    }

    private static <T> T call(Supplier<T> work) {
        return Outages.ofStore(() -> OpenSessions.onOneConnection(() -> Scoping.readingAll(work)));
    }

    private static void run(Runnable work) {
        call(() -> {
            work.run();
            return true;
        });
    }
}
