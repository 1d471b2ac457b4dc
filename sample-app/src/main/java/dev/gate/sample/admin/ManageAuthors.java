package dev.gate.sample.admin;

import dev.gate.Decision;
import dev.gate.sample.accounts.Admin;
import dev.gate.spring.Ability;

/** An ability that is about no one model, and so needs no policy. It takes an {@link Admin}, so no author has it. */
@Ability("manage-authors")
class ManageAuthors {

    public Decision check(Admin admin) {
        return admin.manager() ? Decision.allow() : Decision.deny("Only a manager may look after authors.");
    }
}
