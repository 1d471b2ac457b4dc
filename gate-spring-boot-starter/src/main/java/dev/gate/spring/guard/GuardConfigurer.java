package dev.gate.spring.guard;

import dev.gate.spring.internal.guard.apply.GuardApplier;
import java.util.Objects;
import org.springframework.context.ApplicationContext;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;

/**
 * Applies a guard to a filter chain that the application writes itself:
 * {@code http.with(GuardConfigurer.guard("api"), withDefaults())}. The chain keeps its own matcher and access rules.
 * Apply the guard first, and whatever the application sets afterwards wins.
 */
public final class GuardConfigurer extends AbstractHttpConfigurer<GuardConfigurer, HttpSecurity> {

    private final String guard;

    private GuardConfigurer(String guard) {
        this.guard = guard;
    }

    /** For the guard of this name. A chain has at most one. */
    public static GuardConfigurer guard(String name) {
        return new GuardConfigurer(Objects.requireNonNull(name, "name"));
    }

    // Not in init(), which runs after the application's own settings and would undo them.
    @Override
    public void setBuilder(HttpSecurity http) {
        super.setBuilder(http);
        http.getSharedObject(ApplicationContext.class)
                .getBean(GuardApplier.class)
                .apply(guard, http);
    }
}
