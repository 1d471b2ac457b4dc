package dev.gate.sample.accounts;

import dev.gate.sample.Text;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import org.hibernate.annotations.DynamicUpdate;
import org.jspecify.annotations.Nullable;

/** An author. Guards and rules take it as their user; it needs no interface for that. */
@Entity
@DynamicUpdate // Saving a user who was loaded earlier must not bring an old password back.
@Table(name = "users")
public class User {

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private Long id;

    private String name;
    private String email;
    private boolean editor;

    // The guards read and write these. The password is a hash.
    @SuppressWarnings("UnusedVariable")
    private String password;

    // Not updatable, so that saving a user who was loaded earlier cannot bring a revoked token back.
    @Column(updatable = false)
    @SuppressWarnings("UnusedVariable")
    private @Nullable String rememberToken;

    @SuppressWarnings("NullAway.Init") // JPA fills the fields.
    protected User() {}

    public String initial() {
        return Text.start(name, 1);
    }

    public Long getId() {
        return id;
    }

    public String getName() {
        return name;
    }

    public String getEmail() {
        return email;
    }

    public boolean isEditor() {
        return editor;
    }
}
