package dev.gate.sample.posts;

import dev.gate.Decision;
import dev.gate.sample.accounts.User;
import dev.gate.spring.Ability;

/** The pages under {@code /editors} are static files, so a route in application.yml asks for this ability. */
@Ability("read-editors-pages")
class ReadEditorsPages {

    public Decision check(User user) {
        return user.isEditor() ? Decision.allow() : Decision.deny("These pages are for editors.");
    }
}
