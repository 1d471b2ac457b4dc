package dev.gate.spring.recipes;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;

@Entity
class RolePermission {

    @Id
    private Long id;

    private Long roleId;
    private String permission;

    public Long getId() {
        return id;
    }

    public Long getRoleId() {
        return roleId;
    }

    public String getPermission() {
        return permission;
    }
}
