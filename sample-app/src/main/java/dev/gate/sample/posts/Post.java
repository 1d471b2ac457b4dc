package dev.gate.sample.posts;

import dev.gate.sample.accounts.User;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Table;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;

@Entity
@Table(name = "posts")
public class Post {

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private Long id;

    @ManyToOne(fetch = FetchType.LAZY, optional = false)
    private User author;

    private String title;
    private String body;
    private Instant createdAt;
    private Instant updatedAt;

    // Only PostRepository.setLocked writes it, so saving an edit cannot undo a lock that came meanwhile.
    @Column(updatable = false)
    private boolean locked;

    @SuppressWarnings("NullAway.Init") // JPA fills the fields.
    protected Post() {}

    @SuppressWarnings("NullAway.Init") // The database gives the id.
    Post(User author, String title, String body) {
        this.author = author;
        this.title = title;
        this.body = body;
        this.createdAt = now();
        this.updatedAt = createdAt;
    }

    void revise(String title, String body) {
        this.title = title;
        this.body = body;
        this.updatedAt = now();
    }

    public boolean isBy(User user) {
        return author.getId().equals(user.getId());
    }

    /** The body, split at blank lines. */
    public List<String> paragraphs() {
        return List.of(body.split("\\n\\s*\\n"));
    }

    public Long getId() {
        return id;
    }

    public User getAuthor() {
        return author;
    }

    public String getTitle() {
        return title;
    }

    public String getBody() {
        return body;
    }

    public boolean isLocked() {
        return locked;
    }

    public Instant getCreatedAt() {
        return createdAt;
    }

    public Instant getUpdatedAt() {
        return updatedAt;
    }

    // Databases round nanoseconds away, and a post should read the same before and after it is stored.
    private static Instant now() {
        return Instant.now().truncatedTo(ChronoUnit.MILLIS);
    }
}
