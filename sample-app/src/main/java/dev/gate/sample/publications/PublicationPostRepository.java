package dev.gate.sample.publications;

import dev.gate.spring.jpa.Scoped;
import java.util.Optional;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.Pageable;
import org.springframework.data.jpa.repository.EntityGraph;
import org.springframework.data.jpa.repository.JpaRepository;

/** Every page shows a post with its author, so one query loads both. */
@Scoped
interface PublicationPostRepository extends JpaRepository<PublicationPost, Long> {

    @Override
    @EntityGraph(attributePaths = "author")
    Optional<PublicationPost> findById(Long id);

    @EntityGraph(attributePaths = "author")
    Page<PublicationPost> findByPublication(Publication publication, Pageable page);
}
