package dev.gate.internal.callers;

import dev.gate.Logins;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Logins for a gate without a framework, where the user is all there is. */
public record ResolvedUsers(Function<@Nullable String, @Nullable Object> resolver) implements Logins {

    @Override
    public Class<?> loginType() {
        return Void.class;
    }

    @Override
    public @Nullable Object login(@Nullable String guard) {
        return resolver.apply(guard);
    }

    @Override
    public Object user(Object login) {
        return login;
    }

    @Override
    public @Nullable String guardName(@Nullable String guard) {
        return guard;
    }
}
