package dev.gate.internal.rules;

import dev.gate.Rule;
import dev.gate.internal.callers.Caller;
import dev.gate.internal.names.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The owners that a gate knows. */
public final class Owners {

    private final List<Owner> all;

    public Owners(List<Owner> all) {
        this.all = List.copyOf(all);
    }

    /** Each owned rule that no owner serves, and each ability of an owner that no owned rule of its model has. */
    public List<String> faults(List<Rule> rules) {
        List<Rule> owned = rules.stream().filter(Rule::isOwned).toList();
        List<String> faults = new ArrayList<>();
        for (Rule rule : owned) {
            Class<?> model = RuleLookup.modelOf(rule);
            Class<?> user = Objects.requireNonNull(rule.userType());
            if (serving(rule.ability(), model).stream().noneMatch(owner -> owner.sharesUsersWith(user))) {
                faults.add(rule.declaredAt() + ": \"" + rule.ability()
                        + "\" needs ownership (@Owned or defineOwned), but no owner(..) says which "
                        + Names.of(model) + " belongs to which " + Names.of(user) + ".\nAdd owner(" + Names.of(model)
                        + ".class, "
                        + Names.of(model) + "::getOwnerId, " + Names.of(user) + ".class, " + Names.of(user)
                        + "::getId) to the GateBuilder. In Spring, a GateCustomizer bean gets that builder.");
            }
        }
        // An ability that was misspelt or renamed would quietly fall back on the general key.
        for (Owner owner : all) {
            // A profile or a test may lack the model's policy, and then no rule could fall back.
            if (rules.stream()
                    .map(Rule::modelType)
                    .noneMatch(model -> model != null && model != Object.class && owner.sharesModelsWith(model))) {
                continue;
            }
            Set<String> names = owned.stream()
                    .filter(rule -> owner.sharesModelsWith(RuleLookup.modelOf(rule)))
                    .map(Rule::ability)
                    .collect(Collectors.toCollection(TreeSet::new));
            owner.abilities().stream()
                    .filter(ability -> !names.contains(ability))
                    .sorted()
                    .forEach(ability -> faults.add(owner + " is for \"" + ability
                            + "\", but no rule of that name needs ownership of "
                            + Names.of(owner.model()) + ".\n" + Names.didYouMean(ability, names) + "Name one of "
                            + names
                            + ", or make that rule owned (@Owned or defineOwned)."));
        }
        return faults;
    }

    /** Refuses an owner that says the same as an earlier one. */
    public static void requireNew(Owner owner, List<Owner> earlier) {
        for (Owner rival : earlier) {
            boolean sameAbilities = owner.abilities().isEmpty()
                    ? rival.abilities().isEmpty()
                    : !Collections.disjoint(owner.abilities(), rival.abilities());
            if (rival.model() == owner.model() && rival.userType() == owner.userType() && sameAbilities) {
                throw new IllegalArgumentException(rival + " and " + owner
                        + " are for the same model, user and abilities. Remove one, or name its abilities.");
            }
        }
    }

    /** The owner that counts for this check, or null if none takes the caller. */
    public @Nullable Owner find(String ability, Class<?> model, Caller caller) {
        List<Owner> candidates = serving(ability, model);
        Owner best = null;
        for (Owner owner : candidates) {
            if (caller.as(owner.userType()) != null && (best == null || owner.outranks(best))) {
                best = owner;
            }
        }
        for (Owner rival : candidates) {
            if (best != null && caller.as(rival.userType()) != null && !best.outranks(rival) && !rival.equals(best)) {
                throw new TieException(
                        best + " and " + rival + " tie for " + Names.of(model) + ". Give it an owner of its own.");
            }
        }
        return best;
    }

    // An ability's own key replaces the general one, also when it is for only some of those users. Otherwise an author
    // who is no editor would approve by the author's key.
    private List<Owner> serving(String ability, Class<?> model) {
        List<Owner> fitting =
                all.stream().filter(owner -> owner.serves(ability, model)).toList();
        return fitting.stream()
                .filter(owner -> !owner.abilities().isEmpty()
                        || fitting.stream()
                                .noneMatch(own -> !own.abilities().isEmpty() && own.sharesUsersWith(owner.userType())))
                .toList();
    }

    public Stream<Class<?>> models() {
        return all.stream().map(Owner::model);
    }
}
