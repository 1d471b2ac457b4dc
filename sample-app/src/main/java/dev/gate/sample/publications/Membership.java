package dev.gate.sample.publications;

import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

/** A user's role in one publication. Only the subquery of {@link PublicationPolicy} reads it. */
@Entity
@Table(name = "memberships")
public class Membership {

    public enum Role {
        READER,
        WRITER,
        OWNER
    }

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private Long id;

    private Long publicationId;
    private Long userId;

    @Enumerated(EnumType.STRING)
    private Role role;

    @SuppressWarnings("NullAway.Init") // JPA fills the fields.
    protected Membership() {}

    public Long getId() {
        return id;
    }

    public Long getPublicationId() {
        return publicationId;
    }

    public Long getUserId() {
        return userId;
    }

    public Role getRole() {
        return role;
    }
}
