package dev.gate.spring.internal.authorize;

import dev.gate.Decision;
import dev.gate.Gate;
import dev.gate.internal.batch.Batch;
import dev.gate.spring.GateDeniedException;
import dev.gate.spring.internal.bindings.Bindings;
import dev.gate.spring.internal.identity.Scoping;
import dev.gate.spring.internal.model.Several;
import dev.gate.spring.internal.observability.audit.Denials;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Asks the gate what a {@link Requirement} says, for each model that the call's arguments name. */
final class Enforcement {

    private static final int NOT_FOUND = 404;

    private final Supplier<Gate> gate;
    private final Bindings bindings;
    private final Supplier<Denials> denials;
    private final Map<String, Gate> byGuard = new ConcurrentHashMap<>();

    @SuppressWarnings("ThreadLocalUsage") // One for each application context.
    private final ThreadLocal<@Nullable Loading> loading = new ThreadLocal<>();

    Enforcement(Supplier<Gate> gate, Bindings bindings, Supplier<Denials> denials) {
        this.gate = gate;
        this.bindings = bindings;
        this.denials = denials;
    }

    /** Returns if the gate allows, and throws {@link GateDeniedException} if not. */
    void enforce(Requirement requirement, @Nullable Object[] ofMethod, ModelSource source) {
        if (requirement.id() != null) {
            enforceById(requirement, ofMethod, source);
        } else if (requirement.each() != null) {
            Object several = ofMethod[requirement.parameters().get(0)];
            Class<?> each = requirement.each();
            enforceEach(requirement, ofMethod, several == null ? List.of() : Several.in(several, each::isInstance));
        } else {
            @Nullable Object[] arguments = requirement.arguments(ofMethod);
            Decision decision = inspect(requirement, arguments);
            if (decision.denied()) {
                throw denial(requirement, decision, arguments);
            }
        }
    }

    private void enforceById(Requirement requirement, @Nullable Object[] ofMethod, ModelSource source) {
        List<@Nullable Object> ids = idsOf(requirement, ofMethod, source);
        if (!isLoading(requirement, ids)) {
            enforceEach(
                    requirement, ofMethod, load(requirement, Objects.requireNonNull(requirement.model()), ids, source));
        }
    }

    /** None if the check loads nothing. */
    List<@Nullable Object> idsOf(Requirement requirement, @Nullable Object[] ofMethod, ModelSource source) {
        Requirement.Id id = requirement.id();
        Class<?> model = requirement.model();
        List<@Nullable Object> ids = new ArrayList<>();
        if (id == null || model == null) {
            return ids;
        }
        if (id.isParameter()) {
            bindings.loader()
                    .keysOf(model)
                    .in(id.in(ofMethod))
                    .forEach(value -> ids.add(bindings.key(model, id.key(), value)));
        } else {
            ids.addAll(source.idsIn(id.variable(), model));
        }
        return ids;
    }

    private void enforceEach(Requirement requirement, @Nullable Object[] ofMethod, List<@Nullable Object> models) {
        if (models.isEmpty()) {
            throw missing(requirement);
        }
        if (models.size() == 1) {
            checkEach(requirement, ofMethod, models);
        } else {
            Batch.run(models, () -> checkEach(requirement, ofMethod, models));
        }
    }

    // A missing model ends the call before any check, so a hidden one must outrank other denials to look the same.
    private void checkEach(Requirement requirement, @Nullable Object[] ofMethod, List<@Nullable Object> models) {
        Supplier<GateDeniedException> first = null;
        for (Object model : models) {
            @Nullable Object[] arguments = requirement.arguments(ofMethod);
            arguments[0] = model;
            Decision decision = inspect(requirement, arguments);
            if (decision.denied() && decision.status() == NOT_FOUND) {
                throw denial(requirement, decision, arguments);
            }
            if (decision.denied() && first == null) {
                first = () -> denial(requirement, decision, arguments);
            }
        }
        if (first != null) {
            throw first.get();
        }
    }

    @SuppressWarnings("NullAway") // On JDK 17 it cannot read from a class file that varargs may hold nulls.
    private Decision inspect(Requirement requirement, @Nullable Object[] arguments) {
        String guard = requirement.guard();
        return (guard == null ? gate.get() : gateOf(guard)).inspect(requirement.ability(), arguments);
    }

    // This is on the path of a call, where forGuard or a capturing lambda would allocate.
    private Gate gateOf(String guard) {
        Gate known = byGuard.get(guard);
        return known != null ? known : byGuard.computeIfAbsent(guard, gate.get()::forGuard);
    }

    private GateDeniedException denial(Requirement requirement, Decision decision, @Nullable Object[] arguments) {
        return denials.get().of(decision, requirement.guard(), () -> requirement.describe(arguments));
    }

    private GateDeniedException missing(Requirement requirement) {
        return denials.get().ofMissingModel(requirement.guard(), () -> requirement.describe(new Object[0]));
    }

    private List<@Nullable Object> load(
            Requirement requirement, Class<?> model, List<@Nullable Object> ids, ModelSource source) {
        Loading outer = loading.get();
        loading.set(new Loading(requirement, ids, outer));
        try {
            return new ArrayList<>(Scoping.readingAll(
                    () -> source.load(model, ids.stream().distinct().toList())));
        } catch (GateDeniedException denied) {
            throw denied.decision().status() == NOT_FOUND ? missing(requirement) : denied;
        } finally {
            loading.set(outer);
        }
    }

    /** Whether the call is Gate's own, made to load the very models that this check is about to judge. */
    @SuppressWarnings("ReferenceEquality") // An equal requirement may be another method's.
    private boolean isLoading(Requirement requirement, List<@Nullable Object> ids) {
        for (Loading open = loading.get(); open != null; open = open.outer()) {
            if (open.requirement() == requirement && Objects.equals(open.ids(), ids)) {
                return true;
            }
        }
        return false;
    }

    private record Loading(
            Requirement requirement,
            List<@Nullable Object> ids,
            @Nullable Loading outer) {}
}
