package dev.gate.sample.accounts;

import dev.gate.spring.guard.Guards;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Who the layout shows as signed in. One browser can be an author and a member of staff at once. */
@Component
public class PageHeader {

    private final Guards guards;

    PageHeader(Guards guards) {
        this.guards = guards;
    }

    public @Nullable User author() {
        return guards.guard("web").user(User.class).orElse(null);
    }

    public @Nullable Admin staff() {
        return guards.guard("admin").user(Admin.class).orElse(null);
    }
}
