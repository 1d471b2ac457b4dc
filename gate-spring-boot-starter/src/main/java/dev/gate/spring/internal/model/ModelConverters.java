package dev.gate.spring.internal.model;

import org.springframework.format.FormatterRegistry;

/** A bean that knows further places where the application registers converters. */
@FunctionalInterface
public interface ModelConverters {

    void addTo(FormatterRegistry registry);
}
