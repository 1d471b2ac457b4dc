package dev.gate.spring.internal.routes;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The keys under {@code gate.routes.<name>}. */
public final class RouteSettings {

    /** Path pattern, written as in a request mapping: without the context path and spring.mvc.servlet.path. */
    private @Nullable String path;

    /** HTTP methods that the route covers; GET includes HEAD. By default all. */
    private List<String> methods = List.of();

    /** Ability that the gate must allow. */
    private @Nullable String ability;

    /** Full name of the class that the ability is about. */
    private @Nullable String model;

    /** Variable of the path by which the model is loaded. Without it, the ability is asked of the class. */
    private @Nullable String id;

    /** Guard whose user is checked. By default the current one. */
    private @Nullable String guard;

    public @Nullable String getPath() {
        return path;
    }

    public void setPath(@Nullable String path) {
        this.path = path;
    }

    public List<String> getMethods() {
        return methods;
    }

    public void setMethods(List<String> methods) {
        this.methods = methods;
    }

    public @Nullable String getAbility() {
        return ability;
    }

    public void setAbility(@Nullable String ability) {
        this.ability = ability;
    }

    public @Nullable String getModel() {
        return model;
    }

    public void setModel(@Nullable String model) {
        this.model = model;
    }

    public @Nullable String getId() {
        return id;
    }

    public void setId(@Nullable String id) {
        this.id = id;
    }

    public @Nullable String getGuard() {
        return guard;
    }

    public void setGuard(@Nullable String guard) {
        this.guard = guard;
    }
}
