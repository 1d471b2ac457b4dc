package dev.gate.spring.internal.web.articles;

import jakarta.validation.constraints.NotBlank;

record Edit(@NotBlank String title) {}
