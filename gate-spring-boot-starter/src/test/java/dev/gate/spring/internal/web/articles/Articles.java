package dev.gate.spring.internal.web.articles;

import org.springframework.data.jpa.repository.JpaRepository;

interface Articles extends JpaRepository<Article, Long> {}
