package dev.gate;

import dev.gate.internal.batch.Batch;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Answers whether a user may do something. A gate is immutable and thread-safe.
 *
 * <p>The first argument of a check picks the policy: a model, or its {@code Class} when there is no instance yet.
 * {@code view-any} and {@code viewAny} are one name. Whatever nothing allows is denied.
 */
public interface Gate {

    /** Starts a gate that needs no framework. */
    static GateBuilder builder() {
        return new GateBuilder();
    }

    /** Whether the user has the ability. */
    default boolean allows(String ability, @Nullable Object... arguments) {
        return inspect(ability, arguments).allowed();
    }

    /** Whether the user lacks the ability. */
    default boolean denies(String ability, @Nullable Object... arguments) {
        return !allows(ability, arguments);
    }

    /** The decision, with its message, code and status. */
    Decision inspect(String ability, @Nullable Object... arguments);

    /** Returns when the user has the ability, and otherwise throws an exception that is a {@link Denial}. */
    void authorize(String ability, @Nullable Object... arguments);

    /**
     * Makes {@link #authorize} check each model by itself, in order, and throws the first denial. It returns when there are
     * no models, and denies one that is {@code null}.
     */
    default void authorizeEach(String ability, Collection<?> models) {
        Batch.run(models, () -> models.forEach(model -> authorize(ability, new @Nullable Object[] {model})));
    }

    /**
     * The models on which the user has the ability, in order. The answers are those of single checks, but a condition is
     * worked out once for all the models, and the number of its queries does not grow with them. That holds for
     * {@link #authorizeEach} and {@link #abilitiesOfEach} too.
     */
    default <T> List<T> filter(String ability, Collection<? extends T> models) {
        return Batch.over(
                models,
                () -> models.stream()
                        .filter(model -> allows(ability, new @Nullable Object[] {model}))
                        .<T>map(model -> model)
                        .toList());
    }

    /** Makes the check and tells how it went. The result is for developers, not for clients. */
    Explanation explain(String ability, @Nullable Object... arguments);

    /**
     * Whether the user has every one of the abilities.
     *
     * @throws IllegalArgumentException if the list is empty
     */
    default boolean all(List<String> abilities, @Nullable Object... arguments) {
        return atLeastOne(abilities).allMatch(ability -> allows(ability, arguments));
    }

    /**
     * Whether the user has one of the abilities.
     *
     * @throws IllegalArgumentException if the list is empty
     */
    default boolean any(List<String> abilities, @Nullable Object... arguments) {
        return atLeastOne(abilities).anyMatch(ability -> allows(ability, arguments));
    }

    /**
     * Whether the user has none of the abilities.
     *
     * @throws IllegalArgumentException if the list is empty
     */
    default boolean none(List<String> abilities, @Nullable Object... arguments) {
        return !any(abilities, arguments);
    }

    /** The decision for each ability that the model's policy can answer with no further argument, sorted by name. */
    Map<String, Decision> abilities(Object modelOrClass);

    /** The {@link #abilities} of each model, in order. */
    default List<Map<String, Decision>> abilitiesOfEach(List<?> models) {
        return Batch.over(models, () -> models.stream().map(this::abilities).toList());
    }

    /**
     * The condition that an instance of the type meets exactly when the user has the ability on it, to filter a query by.
     * It honours hooks, ownership, restrictions and hiding, and keeps their denials for {@link Property#meets}. With no rule for the user it is {@link Condition#never()}.
     *
     * @throws IllegalStateException if only a check of each instance could tell, such as by a boolean rule that takes it
     */
    <T> Condition<T> scope(String ability, Class<T> type);

    /** Every registered rule, in the order of registration. */
    List<Rule> rules();

    /** The same rules for the given user; {@code null} is a guest. The current user is never looked up. */
    Gate forUser(@Nullable Object user);

    /** The same rules for whoever is signed in to the given guard at the time of each check. */
    Gate forGuard(String guard);

    private static Stream<String> atLeastOne(List<String> abilities) {
        if (abilities.isEmpty()) {
            throw new IllegalArgumentException("The list of abilities is empty. Name at least one.");
        }
        return abilities.stream();
    }
}
