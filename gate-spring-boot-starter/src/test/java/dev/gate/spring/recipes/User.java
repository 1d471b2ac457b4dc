package dev.gate.spring.recipes;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

@Entity
@Table(name = "users")
class User {

    @Id
    private Long id;

    private String subject;

    protected User() {}

    User(long id) {
        this.id = id;
        this.subject = "subject-" + id;
    }

    public Long getId() {
        return id;
    }

    String subject() {
        return subject;
    }
}
