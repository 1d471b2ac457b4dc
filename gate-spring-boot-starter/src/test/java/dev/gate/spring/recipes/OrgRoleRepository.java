package dev.gate.spring.recipes;

import org.springframework.data.jpa.repository.JpaRepository;

interface OrgRoleRepository extends JpaRepository<OrgRole, Long> {}
