package dev.gate;

import dev.gate.internal.tokens.Ceiling;
import dev.gate.internal.tokens.Ceilings;
import java.util.List;
import java.util.Set;

/** Logins of which each has a token's abilities, or none for a login by password. */
final class TokenLogins implements Logins, Ceilings {

    /** Not a record: two requests with one token are two logins. */
    static final class Login {
        final Object user;
        final Set<String> abilities;

        Login(Object user, Set<String> abilities) {
            this.user = user;
            this.abilities = abilities;
        }
    }

    Login current;
    String guard = "api";

    GateBuilder builder() {
        return Gate.builder().logins(this).watchThreadLogin(() -> {
            Login then = current;
            return () -> then;
        });
    }

    void byToken(Object user, String... abilities) {
        current = new Login(user, Set.of(abilities));
    }

    @Override
    public Class<?> loginType() {
        return Login.class;
    }

    @Override
    public Object login(String guard) {
        return current;
    }

    @Override
    public Object user(Object login) {
        return ((Login) login).user;
    }

    @Override
    public String guardName(String guard) {
        return this.guard;
    }

    @Override
    public Ceiling ofLogin(Object login) {
        Set<String> abilities = ((Login) login).abilities;
        return abilities == null ? null : new Ceiling(abilities);
    }

    @Override
    public List<Ceiling> onThread(Object user) {
        return current != null && user.equals(current.user) && current.abilities != null
                ? List.of(ofLogin(current))
                : List.of();
    }
}
