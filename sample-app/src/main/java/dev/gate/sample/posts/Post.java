package dev.gate.sample.posts;

import dev.gate.sample.Text;
import dev.gate.sample.accounts.User;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OrderBy;
import jakarta.persistence.Table;
import jakarta.persistence.Version;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.hibernate.annotations.BatchSize;
import org.hibernate.annotations.DynamicUpdate;
import org.hibernate.annotations.OptimisticLock;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "posts")
@DynamicUpdate
public class Post {

    private static final int TEASER_LENGTH = 240;

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private Long id;

    @ManyToOne(fetch = FetchType.LAZY, optional = false)
    private User author;

    private String title;
    private String body;
    private Instant createdAt;
    private Instant updatedAt;

    // Counts the edits of the text. Publishing and choosing reviewers are excluded, since an edit cannot undo them.
    @Version
    private long version;

    @OptimisticLock(excluded = true)
    private boolean draft;

    // A check may read them after the session has closed. One batch loads those of a whole page.
    @ManyToMany(fetch = FetchType.EAGER)
    @BatchSize(size = PostLists.PAGE_SIZE)
    @JoinTable(
            name = "post_reviewers",
            joinColumns = @JoinColumn(name = "post_id"),
            inverseJoinColumns = @JoinColumn(name = "user_id"))
    @OrderBy("name")
    @OptimisticLock(excluded = true)
    private Set<User> reviewers = new LinkedHashSet<>();

    // Only PostRepository.setLocked writes it, so saving an edit cannot undo a lock that came meanwhile.
    @Column(updatable = false)
    private boolean locked;

    @SuppressWarnings("NullAway.Init") // JPA fills the fields.
    protected Post() {}

    @SuppressWarnings("NullAway.Init") // The database gives the id.
    Post(User author, String title, String body, boolean draft) {
        this.author = author;
        this.title = title;
        this.body = body;
        this.draft = draft;
        this.createdAt = now();
        this.updatedAt = createdAt;
    }

    void revise(String title, String body) {
        this.title = title;
        this.body = body;
        this.updatedAt = now();
    }

    /** Refuses an edit that began from an earlier version. A client that names none overwrites whatever is there. */
    void requireVersion(@Nullable Long seen) {
        if (seen != null && seen != version) {
            throw new StaleEditException();
        }
    }

    void publish() {
        this.draft = false;
    }

    void showTo(Collection<User> reviewers) {
        this.reviewers.clear();
        this.reviewers.addAll(reviewers);
    }

    public boolean isReviewedBy(User user) {
        return reviewers.stream().anyMatch(reviewer -> reviewer.getId().equals(user.getId()));
    }

    public boolean isBy(User user) {
        return author.getId().equals(user.getId());
    }

    /** The body, split at blank lines. */
    public List<String> paragraphs() {
        return List.of(body.split("\\n\\s*\\n"));
    }

    public String teaser() {
        String first = paragraphs().get(0);
        String start = Text.start(first, TEASER_LENGTH);
        return start.equals(first) ? first : start + "…";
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

    public long getVersion() {
        return version;
    }

    public boolean isDraft() {
        return draft;
    }

    public Set<User> getReviewers() {
        return Collections.unmodifiableSet(reviewers);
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
