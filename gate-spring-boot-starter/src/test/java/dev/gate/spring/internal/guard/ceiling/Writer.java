package dev.gate.spring.internal.guard.ceiling;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;

/** It has no {@code equals}, so two copies of one user differ. */
@Entity
public class Writer {

    @Id
    Long id;

    String username;
    boolean admin;
}
