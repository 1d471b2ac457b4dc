package dev.gate.spring.recipes;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;

@Entity
class OrgRole {

    @Id
    private Long id;

    private Long orgId;

    public Long getId() {
        return id;
    }

    public Long getOrgId() {
        return orgId;
    }
}
