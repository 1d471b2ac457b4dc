package dev.gate.spring.internal.guard.database;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.util.UUID;

@Entity
class Operator {
    @Id
    UUID id = UUID.randomUUID();

    String username;
    String password;
    String apiToken;
    String rememberToken;

    @Override
    public String toString() {
        return "operator " + username;
    }
}
