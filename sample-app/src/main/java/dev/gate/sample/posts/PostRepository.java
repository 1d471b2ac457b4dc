package dev.gate.sample.posts;

import java.util.List;
import java.util.Optional;
import org.springframework.data.jpa.repository.EntityGraph;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.jpa.repository.NativeQuery;
import org.springframework.transaction.annotation.Transactional;

/** Every page shows a post with its author, so one query loads both. */
public interface PostRepository extends JpaRepository<Post, Long> {

    /** Also what fills a {@code @PathVariable Post post}. */
    @Override
    @EntityGraph(attributePaths = "author")
    Optional<Post> findById(Long id);

    @EntityGraph(attributePaths = "author")
    List<Post> findAllByOrderByCreatedAtDescIdDesc();

    @Transactional
    @Modifying
    @NativeQuery("update posts set locked = :locked where id = :id")
    void setLocked(long id, boolean locked);
}
