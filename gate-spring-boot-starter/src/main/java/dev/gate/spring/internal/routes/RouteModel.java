package dev.gate.spring.internal.routes;

import org.jspecify.annotations.Nullable;

/**
 * The model that a route loads for a handler.
 *
 * @param key where the route is configured
 * @param id the route's name for the URI variable
 * @param variable the handler's name for it; null if its path has none in that place
 * @param alone whether the route's path has no other variable
 */
public record RouteModel(
        String key, Class<?> type, String id, @Nullable String variable, boolean alone) {}
