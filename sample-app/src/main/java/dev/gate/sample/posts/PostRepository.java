package dev.gate.sample.posts;

import java.util.Optional;
import java.util.function.Consumer;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.Pageable;
import org.springframework.data.jpa.domain.Specification;
import org.springframework.data.jpa.repository.EntityGraph;
import org.springframework.data.jpa.repository.EntityGraph.EntityGraphType;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.JpaSpecificationExecutor;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.jpa.repository.NativeQuery;
import org.springframework.http.HttpStatus;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.server.ResponseStatusException;

/** Every page shows a post with its author, so one query loads both. */
public interface PostRepository extends JpaRepository<Post, Long>, JpaSpecificationExecutor<Post> {

    /** Also what fills a {@code @PathVariable Post post}. */
    @Override
    @EntityGraph(attributePaths = "author", type = EntityGraphType.LOAD)
    Optional<Post> findById(Long id);

    @Override
    @EntityGraph(attributePaths = "author", type = EntityGraphType.LOAD)
    Page<Post> findAll(Specification<Post> which, Pageable page);

    /** Writes only the change. Saving the whole post could bring back a reviewer who was removed meanwhile. */
    @Transactional
    default Post change(Post post, Consumer<Post> change) {
        Post current = findById(post.getId()).orElseThrow(() -> new ResponseStatusException(HttpStatus.NOT_FOUND));
        change.accept(current);
        return current;
    }

    @Transactional
    @Modifying
    @NativeQuery("update posts set locked = :locked where id = :id")
    void setLocked(long id, boolean locked);
}
