package dev.gate.spring.recipes;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;

@Entity
class RoleHolder {

    @Id
    private Long id;

    private Long roleId;
    private Long userId;

    public Long getId() {
        return id;
    }

    public Long getRoleId() {
        return roleId;
    }

    public Long getUserId() {
        return userId;
    }
}
