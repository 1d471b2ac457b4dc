package dev.gate.spring.recipes;

import dev.gate.Condition;
import dev.gate.ValueSet;
import dev.gate.spring.jpa.Subqueries;
import org.springframework.stereotype.Component;

@Component
class Permissions {
    private final Subqueries subqueries;

    Permissions(Subqueries subqueries) {
        this.subqueries = subqueries;
    }

    /** The organizations in which one of the user's roles has the permission. */
    ValueSet<Long> orgsWhere(User user, String permission) {
        ValueSet<Long> held = subqueries.select(
                RoleHolder.class,
                RoleHolder::getRoleId,
                Condition.where(RoleHolder::getUserId).is(user.getId()));
        ValueSet<Long> granting = subqueries.select(
                RolePermission.class,
                RolePermission::getRoleId,
                Condition.where(RolePermission::getPermission).is(permission));
        Condition<OrgRole> isHeld = Condition.where(OrgRole::getId).in(held);
        Condition<OrgRole> grants = Condition.where(OrgRole::getId).in(granting);
        return subqueries.select(OrgRole.class, OrgRole::getOrgId, isHeld.and(grants));
    }
}
