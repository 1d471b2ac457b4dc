package dev.gate.sample.publications;

import java.util.Optional;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.Pageable;
import org.springframework.data.jpa.domain.Specification;
import org.springframework.data.jpa.repository.EntityGraph;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.JpaSpecificationExecutor;

/** Every page shows a post with its author, so one query loads both. */
interface PublicationPostRepository
        extends JpaRepository<PublicationPost, Long>, JpaSpecificationExecutor<PublicationPost> {

    @Override
    @EntityGraph(attributePaths = "author")
    Optional<PublicationPost> findById(Long id);

    @Override
    @EntityGraph(attributePaths = "author")
    Page<PublicationPost> findAll(Specification<PublicationPost> which, Pageable page);
}
