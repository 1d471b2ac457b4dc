package dev.gate.sample.posts;

import dev.gate.spring.jpa.Scoped;
import dev.gate.spring.jpa.Unscoped;
import java.util.Optional;
import java.util.function.Consumer;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.Pageable;
import org.springframework.data.jpa.repository.EntityGraph;
import org.springframework.data.jpa.repository.EntityGraph.EntityGraphType;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.jpa.repository.NativeQuery;
import org.springframework.data.jpa.repository.Query;
import org.springframework.http.HttpStatus;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.server.ResponseStatusException;

/**
 * Sees only the posts that the current user may view, so no query here says anything about drafts. Every page shows a
 * post with its author, so one query loads both.
 */
@Scoped
public interface PostRepository extends JpaRepository<Post, Long> {

    /** Also what fills a {@code @PathVariable Post post}. */
    @Override
    @EntityGraph(attributePaths = "author", type = EntityGraphType.LOAD)
    Optional<Post> findById(Long id);

    @EntityGraph(attributePaths = "author", type = EntityGraphType.LOAD)
    Page<Post> findAllBy(Pageable page);

    /** Unlike {@code like}, {@code locate} has no wildcards, so the text needs no escaping. */
    @Query("""
            select p from Post p
            where locate(lower(:text), lower(p.title)) > 0 or locate(lower(:text), lower(p.body)) > 0
            """)
    @EntityGraph(attributePaths = "author", type = EntityGraphType.LOAD)
    Page<Post> search(String text, Pageable page);

    @Scoped("moderate")
    @EntityGraph(attributePaths = "author", type = EntityGraphType.LOAD)
    Page<Post> findToModerateBy(Pageable page);

    /** Writes only the change. Saving the whole post could bring back a reviewer who was removed meanwhile. */
    @Transactional
    default Post change(Post post, Consumer<Post> change) {
        takeTurn(post.getId());
        Post current = findById(post.getId()).orElseThrow(() -> new ResponseStatusException(HttpStatus.NOT_FOUND));
        change.accept(current);
        return current;
    }

    @Transactional
    default void remove(long id) {
        takeTurn(id);
        deleteById(id);
    }

    /** Staff may view no post, so under the interface's scope {@code deleteById} would find none. */
    @Scoped("moderate")
    @Transactional
    default void removeAsStaff(long id) {
        remove(id);
    }

    /**
     * Makes other writers of the post wait until this transaction ends, and forgets what was read before. Without it,
     * {@code @Version} would fail one of two writes at the same moment, even if neither client named a version.
     */
    @Unscoped
    @Modifying(flushAutomatically = true, clearAutomatically = true)
    @NativeQuery("update posts set version = version where id = :id")
    void takeTurn(long id);

    /** Gate cannot narrow SQL, so this reaches any post. Check {@code moderate} first. */
    @Unscoped
    @Transactional
    @Modifying
    @NativeQuery("update posts set locked = :locked where id = :id")
    void setLocked(long id, boolean locked);
}
