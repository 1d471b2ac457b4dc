package dev.gate.spring.internal.provider;

import dev.gate.Gate;
import dev.gate.internal.names.Names;
import dev.gate.spring.internal.identity.GuardLogin;
import dev.gate.spring.internal.identity.SecurityLogins;
import dev.gate.spring.internal.startup.Findings;
import dev.gate.spring.internal.startup.Verifier;
import java.util.List;
import org.springframework.beans.factory.ListableBeanFactory;

/** Finds each owner whose users may come from two providers, where one key stands for two people. */
public record OwnerVerifier(SecurityLogins logins, Providers providers, ListableBeanFactory beans) implements Verifier {

    @Override
    public boolean needsWholeApplication() {
        return true;
    }

    @Override
    public void verify(Findings findings) {
        // A lazy gate has not named its owners yet.
        beans.getBeansOfType(Gate.class);
        for (Class<?> owner : logins.keyedUserTypes()) {
            List<String> sources = providers.all().stream()
                    .filter(users -> mayGive(users, owner))
                    .map(users -> "gate.providers." + users.providerName() + " ("
                            + Names.of(users.provider().userType()) + ")")
                    .toList();
            if (sources.size() > 1) {
                findings.fault(
                        "owner(..) identifies users of type " + Names.of(owner) + " by a key, but they may come from "
                                + String.join(" and ", sources)
                                + ", so user 1 of one would own the rows of user 1 of another.\n"
                                + "Give each provider a model class of its own, and name only one of them in each owner(..).");
            }
        }
    }

    private static boolean mayGive(NamedProvider users, Class<?> owner) {
        try {
            Class<?> loaded = users.provider().userType();
            // Every provider's user has a login, which an owner may name in its place.
            return owner.isAssignableFrom(loaded)
                    || loaded.isAssignableFrom(owner)
                    || owner.isAssignableFrom(GuardLogin.class);
        } catch (IllegalArgumentException reportedByProviderVerifier) {
            return false;
        }
    }
}
