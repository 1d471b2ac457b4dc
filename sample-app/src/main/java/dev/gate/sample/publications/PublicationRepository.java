package dev.gate.sample.publications;

import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.JpaSpecificationExecutor;

interface PublicationRepository extends JpaRepository<Publication, Long>, JpaSpecificationExecutor<Publication> {}
