package dev.gate.sample.accounts;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

/** An account. Rules take it as their user; it needs no interface for that. */
@Entity
@Table(name = "users")
public class User {

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private Long id;

    private String name;
    private String email;
    private String password;
    private boolean editor;

    @SuppressWarnings("NullAway.Init") // JPA fills the fields.
    protected User() {}

    public Long getId() {
        return id;
    }

    public String getName() {
        return name;
    }

    public String getEmail() {
        return email;
    }

    /** The hash, never the password itself. */
    String getPassword() {
        return password;
    }

    public boolean isEditor() {
        return editor;
    }
}
