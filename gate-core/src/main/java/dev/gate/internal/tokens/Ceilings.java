package dev.gate.internal.tokens;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a gate's {@code Logins} also implement if some of them are made by tokens with abilities. */
public interface Ceilings {

    /** The ceiling of the token that made the login, if one did. */
    @Nullable
    Ceiling ofLogin(Object login);

    /** The ceilings of the tokens by which this user is signed in on the calling thread. */
    List<Ceiling> onThread(Object user);
}
