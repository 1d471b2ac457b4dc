package dev.gate.sample.publications;

import dev.gate.sample.accounts.User;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Table;
import java.time.Instant;

/** A post for the members of one publication. It has its own table, so no public page or list can reach it. */
@Entity
@Table(name = "publication_posts")
public class PublicationPost {

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private Long id;

    @ManyToOne(fetch = FetchType.LAZY, optional = false)
    private Publication publication;

    @ManyToOne(fetch = FetchType.LAZY, optional = false)
    private User author;

    private String title;
    private String body;
    private Instant createdAt;

    @SuppressWarnings("NullAway.Init") // JPA fills the fields.
    protected PublicationPost() {}

    @SuppressWarnings("NullAway.Init") // The database gives the id.
    PublicationPost(Publication publication, User author, String title, String body) {
        this.publication = publication;
        this.author = author;
        this.title = title;
        this.body = body;
        this.createdAt = Instant.now();
    }

    public Long getId() {
        return id;
    }

    public Publication getPublication() {
        return publication;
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

    public Instant getCreatedAt() {
        return createdAt;
    }
}
