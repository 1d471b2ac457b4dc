package dev.gate.spring.web;

import dev.gate.Getter;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Says how a request names a model: by which key, and within which parent. Declare one as a bean for each such class.
 * It is immutable, and is verified at start-up.
 *
 * <pre>{@code
 * @Bean
 * ModelBinding<Project> projectBinding() {
 *     return ModelBinding.of(Project.class).by(Project::getSlug).within(Org.class, Project::getOrgId);
 * }
 * }</pre>
 */
public final class ModelBinding<T> {

    private final Class<T> model;
    private final @Nullable Getter<? super T, ?> key;
    private final @Nullable Class<?> parent;
    private final @Nullable Getter<? super T, ?> parentKey;

    private ModelBinding(
            Class<T> model,
            @Nullable Getter<? super T, ?> key,
            @Nullable Class<?> parent,
            @Nullable Getter<? super T, ?> parentKey) {
        this.model = model;
        this.key = key;
        this.parent = parent;
        this.parentKey = parentKey;
    }

    /** A binding of the class and its subclasses, with no slug and no parent yet. */
    public static <T> ModelBinding<T> of(Class<T> model) {
        return new ModelBinding<>(Objects.requireNonNull(model, "model"), null, null, null);
    }

    /**
     * Finds the model by this attribute, such as a slug, which is compared exactly. A value that two rows have within the
     * path's parent names neither. A key with a name such as {@code orgId}, and one that a handler takes as a number or
     * a {@code UUID}, is still the primary key.
     *
     * @param key a reference to the getter of a text, a whole number or a {@code UUID}
     * @throws IllegalStateException if the binding has a key already
     */
    public ModelBinding<T> by(Getter<? super T, ?> key) {
        if (this.key != null) {
            throw twice("by");
        }
        return new ModelBinding<>(model, Objects.requireNonNull(key, "key"), parent, parentKey);
    }

    /**
     * Finds the model only under the parent that the path names, and under that parent's own ancestors. The parent is
     * the URI variable that is named after its class, such as {@code {org}} or {@code {orgId}}. A child of another
     * parent is answered as a missing one is.
     *
     * @param parentKey a reference to the getter of the parent, or of the parent's id
     * @throws IllegalStateException if the binding has a parent already
     */
    public ModelBinding<T> within(Class<?> parent, Getter<? super T, ?> parentKey) {
        if (this.parent != null) {
            throw twice("within");
        }
        return new ModelBinding<>(
                model, key, Objects.requireNonNull(parent, "parent"), Objects.requireNonNull(parentKey, "parentKey"));
    }

    /** The class that was given to {@link #of}. */
    public Class<T> model() {
        return model;
    }

    /** The getter that was given to {@link #by}. */
    public Optional<Getter<? super T, ?>> key() {
        return Optional.ofNullable(key);
    }

    /** The class that was given to {@link #within}. */
    public Optional<Class<?>> parent() {
        return Optional.ofNullable(parent);
    }

    /** The getter that was given to {@link #within}. */
    public Optional<Getter<? super T, ?>> parentKey() {
        return Optional.ofNullable(parentKey);
    }

    private IllegalStateException twice(String method) {
        return new IllegalStateException("ModelBinding.of(" + model.getSimpleName() + ".class) calls " + method
                + "(..) twice, and only one could hold. Remove the other.");
    }
}
