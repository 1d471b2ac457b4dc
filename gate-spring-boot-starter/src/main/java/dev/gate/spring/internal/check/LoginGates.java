package dev.gate.spring.internal.check;

import dev.gate.Gate;
import dev.gate.spring.internal.identity.SecurityLogins;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.security.core.Authentication;
import org.springframework.util.function.SingletonSupplier;

/** The gate for a login that Spring Security hands over. It looks its beans up late, since it is made early. */
public final class LoginGates {

    private final Supplier<Gate> gate;
    private final Supplier<SecurityLogins> logins;

    public LoginGates(BeanFactory beans) {
        this.gate = SingletonSupplier.of(() -> beans.getBean(Gate.class));
        this.logins = SingletonSupplier.of(() -> beans.getBean(SecurityLogins.class));
    }

    public Gate gate() {
        return gate.get();
    }

    /** The caller's own login is left to the current guard, so that the answer is the one that {@code @Authorize} gets. */
    public Gate of(@Nullable Authentication login) {
        Authentication held = logins.get().contexts().holder().getContext().getAuthentication();
        return Objects.equals(login, held) ? gate() : gate().forUser(login);
    }
}
