package dev.gate.spring.recipes;

import dev.gate.Condition;
import dev.gate.spring.Policy;

@Policy(OrgRole.class)
class OrgRolePolicy {
    private final Permissions permissions;

    OrgRolePolicy(Permissions permissions) {
        this.permissions = permissions;
    }

    public Condition<OrgRole> update(User user) {
        return Condition.where(OrgRole::getOrgId).in(permissions.orgsWhere(user, "roles.edit"));
    }
}
