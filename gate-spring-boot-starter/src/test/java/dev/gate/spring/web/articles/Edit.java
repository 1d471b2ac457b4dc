package dev.gate.spring.web.articles;

import jakarta.validation.constraints.NotBlank;

record Edit(@NotBlank String title) {}
