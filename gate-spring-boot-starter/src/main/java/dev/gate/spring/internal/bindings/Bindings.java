package dev.gate.spring.internal.bindings;

import dev.gate.internal.names.Names;
import dev.gate.spring.internal.model.ModelKeys;
import dev.gate.spring.internal.model.ModelLoader;
import dev.gate.spring.web.ModelBinding;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.util.StringUtils;
import org.springframework.util.function.SingletonSupplier;

/** The application's {@link ModelBinding}s: what a key means for a model, and which classes are its ancestors. */
public final class Bindings {

    private final Supplier<Declared> declared;
    private final Supplier<ModelLoader> loader;
    private final Slugs slugs;

    /** Other beans are fetched late, since this one is made before the application's. */
    public Bindings(ListableBeanFactory beans) {
        this.declared = SingletonSupplier.of(() -> Declared.in(beans));
        this.loader = SingletonSupplier.of(() -> beans.getBean(ModelLoader.class));
        this.slugs = new Slugs(beans, loader);
    }

    /** The URI variables that stand for a class: {@code org} and {@code orgId}. */
    public static List<String> variablesOf(Class<?> model) {
        String name = StringUtils.uncapitalize(Names.of(model));
        return List.of(name, name + "Id");
    }

    public ModelLoader loader() {
        return loader.get();
    }

    /** Whether the class has a binding, or is the parent in one. Only Gate knows how to load such a model. */
    public boolean cover(Class<?> model) {
        for (BoundClass bound : all()) {
            Link link = bound.link();
            if (bound.model().isAssignableFrom(model)
                    || (link != null && link.parent().isAssignableFrom(model))) {
                return true;
            }
        }
        return false;
    }

    /** The type of the attribute by which the model is found; null if it has none. */
    public @Nullable Class<?> slugTypeOf(Class<?> model) {
        Attribute slug = slugOf(model);
        return slug == null ? null : slug.type();
    }

    /** Whether text of this name is the model's slug. */
    public boolean isSlug(Class<?> model, String name) {
        return slugOf(model) != null && !isPrimaryKey(model, name);
    }

    /** What to load the model by, for a value that a request or a call has under this name. */
    public @Nullable Object key(Class<?> model, String name, @Nullable Object value) {
        if (!(value instanceof String text) || !cover(model)) {
            return value;
        }
        if (isPrimaryKey(model, name)) {
            return loader().primaryKey(model, text);
        }
        return slugOf(model) != null ? new Slug(text) : text;
    }

    // With by(Org::getPublicId), {publicId} plainly means that attribute.
    private boolean isPrimaryKey(Class<?> model, String name) {
        Attribute slug = slugOf(model);
        return ModelKeys.isIdName(name) && (slug == null || !slug.name().equals(name));
    }

    /** The classes that are bound within a parent. */
    public List<Class<?>> children() {
        return all().stream()
                .filter(bound -> bound.link() != null)
                .<Class<?>>map(BoundClass::model)
                .toList();
    }

    /** The model's parent, then that one's, and so on. */
    public List<Class<?>> ancestorsOf(Class<?> model) {
        return linksOf(model).stream().<Class<?>>map(Link::parent).toList();
    }

    /** Whether loading the child compares it with the model of this type that the URI variable names. */
    public boolean isAncestor(@Nullable String variable, Class<?> type, Class<?> child) {
        return variable != null
                && ancestorsOf(child).stream()
                        .anyMatch(ancestor -> ancestor.isAssignableFrom(type)
                                && variablesOf(ancestor).contains(variable));
    }

    /** The way up from the model. It ends where it would go round in a circle, which stops start-up. */
    List<Link> linksOf(Class<?> model) {
        List<Link> links = new ArrayList<>();
        for (Link link = linkOf(model); link != null && !links.contains(link); link = linkOf(link.parent())) {
            links.add(link);
        }
        return links;
    }

    private @Nullable Link linkOf(Class<?> model) {
        BoundClass bound = of(model);
        return bound == null ? null : bound.link();
    }

    private @Nullable Attribute slugOf(Class<?> model) {
        BoundClass bound = of(model);
        return bound == null ? null : bound.slug();
    }

    @Nullable
    BoundClass of(Class<?> model) {
        for (BoundClass bound : all()) {
            if (bound.model().isAssignableFrom(model)) {
                return bound;
            }
        }
        return null;
    }

    List<BoundClass> all() {
        return declared.get().classes();
    }

    List<String> unreadable() {
        return declared.get().faults();
    }

    Slugs slugs() {
        return slugs;
    }

    private record Declared(List<BoundClass> classes, List<String> faults) {

        static Declared in(ListableBeanFactory beans) {
            Declared declared = new Declared(new ArrayList<>(), new ArrayList<>());
            BeanFactoryUtils.beansOfTypeIncludingAncestors(beans, ModelBinding.class)
                    .forEach((name, binding) ->
                            declared.classes.add(BoundClass.of(name, binding, declared.faults::add)));
            return declared;
        }
    }
}
