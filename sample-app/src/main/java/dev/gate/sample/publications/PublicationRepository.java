package dev.gate.sample.publications;

import dev.gate.spring.jpa.Scoped;
import org.springframework.data.jpa.repository.JpaRepository;

@Scoped
interface PublicationRepository extends JpaRepository<Publication, Long> {}
