package dev.gate.spring.internal.bindings;

import dev.gate.spring.internal.model.LoadedModels;
import dev.gate.spring.internal.model.ModelLoader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Loads models as their bindings say, under the ancestors that one path names. */
public record BoundModels(Bindings bindings, LoadedModels loaded, Path path) {

    /** What a path says about the ancestors of a model. */
    @FunctionalInterface
    public interface Path {

        /** For a call that no request makes. */
        Path NONE = ancestor -> Collections.<@Nullable Object>emptyList();

        /** Each {@link Bindings#key key} by which it names a model of this class. */
        List<@Nullable Object> keysOf(Class<?> ancestor);
    }

    /**
     * One model for each {@link Bindings#key key}, in order. Throws {@link ModelLoader#notFound()} if one is missing, or
     * belongs to another ancestor than the path names.
     */
    public List<Object> load(Class<?> model, List<@Nullable Object> keys) {
        List<Object> models = findLeading(model, keys);
        if (models.size() < keys.size()) {
            throw ModelLoader.notFound();
        }
        return models;
    }

    /** As {@link #load}, but it ends in front of the first key that names no model. A missing ancestor still throws. */
    public List<Object> findLeading(Class<?> model, List<@Nullable Object> keys) {
        BoundClass bound = bindings.of(model);
        if (bound == null) {
            return loaded.findLeading(model, keys);
        }
        // Ancestors come first. In an open session, the child would otherwise leave a lazy proxy in their place.
        Scope scope = scopeOf(model);
        List<Object> models = loaded.findLeading(model, withoutSlugs(bound, model, keys, scope));
        return models.stream().takeWhile(isUnder(scope, models)).toList();
    }

    /** Loading the nearest ancestor compares it with those above it. */
    private @Nullable Scope scopeOf(Class<?> model) {
        List<Link> links = bindings.linksOf(model);
        for (int i = 0; i < links.size(); i++) {
            Class<?> ancestor = links.get(i).parent();
            List<@Nullable Object> keys = path.keysOf(ancestor);
            if (!keys.isEmpty()) {
                Set<Object> ids = idsOf(load(ancestor, keys));
                if (ids.size() != 1) {
                    throw ModelLoader.notFound();
                }
                return new Scope(links.subList(0, i + 1), ids.iterator().next());
            }
        }
        return null;
    }

    /** Puts the primary key of its one row in the place of each slug, or null if it has none or several. */
    private List<@Nullable Object> withoutSlugs(
            BoundClass bound, Class<?> model, List<@Nullable Object> keys, @Nullable Scope scope) {
        Attribute slug = bound.slug();
        Map<Object, Object> values = new HashMap<>();
        for (Object key : keys) {
            if (slug != null && key instanceof Slug given) {
                values.put(given, valueOf(given, slug));
            }
        }
        if (slug == null || values.isEmpty()) {
            return keys;
        }
        Set<Object> wanted = Set.copyOf(values.values());
        List<Object> candidates = loaded.once(
                Arrays.asList(slug, wanted, scope), () -> bindings.slugs().candidates(bound, slug, wanted, scope));
        // The repository says which of them exist, and Java which are equal: a database may ignore case.
        Map<Object, List<Object>> rows = under(scope, find(model, candidates)).stream()
                .filter(row -> slug.in(row) != null)
                .collect(Collectors.groupingBy(row -> Objects.requireNonNull(slug.in(row))));
        List<@Nullable Object> replaced = new ArrayList<>();
        for (Object key : keys) {
            replaced.add(key instanceof Slug ? keyOfOnly(model, rows.getOrDefault(values.get(key), List.of())) : key);
        }
        return replaced;
    }

    private Object valueOf(Slug given, Attribute slug) {
        Object value = ModelLoader.isUnusable(given.text()) ? null : loader().asValue(given.text(), slug.type());
        if (value == null) {
            throw ModelLoader.notFound();
        }
        return value;
    }

    private @Nullable Object keyOfOnly(Class<?> model, List<Object> rows) {
        Set<Object> ids = idsOf(rows);
        return ids.size() == 1 ? loader().primaryKey(model, ids.iterator().next()) : null;
    }

    /** Those of the models that belong to the ancestor. */
    private List<Object> under(@Nullable Scope scope, List<Object> models) {
        return models.stream().filter(isUnder(scope, models)).toList();
    }

    /** A test for each of these models, whose parents are read together. */
    private Predicate<Object> isUnder(@Nullable Scope scope, List<Object> models) {
        if (scope == null) {
            return child -> true;
        }
        Link link = scope.first();
        Set<Object> parents = Collections.singleton(scope.id());
        if (!scope.isParent()) {
            List<Object> ids = models.stream()
                    .map(child -> parentIdOf(child, link))
                    .filter(Objects::nonNull)
                    .distinct()
                    .toList();
            parents = idsOf(under(scope.above(), find(link.parent(), ids)));
        }
        Set<Object> allowed = parents;
        return child -> allowed.contains(parentIdOf(child, link));
    }

    // A lazy parent tells its id without a session.
    private @Nullable Object parentIdOf(Object child, Link link) {
        Object value = link.key().in(child);
        return value != null && link.isRelation() ? loader().idOf(value) : value;
    }

    private List<Object> find(Class<?> model, List<Object> ids) {
        List<@Nullable Object> keys = new ArrayList<>();
        ids.forEach(id -> keys.add(loader().primaryKey(model, id)));
        return loaded.findAll(model, keys);
    }

    private Set<Object> idsOf(List<Object> models) {
        Set<Object> ids = new HashSet<>();
        for (Object model : models) {
            Object id = loader().idOf(model);
            if (id == null) {
                throw ModelLoader.notFound();
            }
            ids.add(id);
        }
        return ids;
    }

    private ModelLoader loader() {
        return bindings.loader();
    }
}
