package dev.gate.internal.rules;

import dev.gate.Rule;
import dev.gate.internal.names.Names;
import java.util.List;
import java.util.Optional;

/** Says that an instance of a type is hidden from a user who lacks an ability on it. */
public record HidingRule(Class<?> type, String ability) {

    /** Whether it applies to a check of an instance of this class. */
    public boolean covers(Class<?> model, String asked) {
        return type.isAssignableFrom(model) && !asked.equals("create");
    }

    /** With no rule that takes an instance alone, every instance would be hidden from everybody. */
    public Optional<String> fault(RuleLookup rules) {
        List<Rule> candidates = rules.couldAnswer(ability, type, type::isAssignableFrom);
        if (candidates.stream().anyMatch(this::takesAnInstanceAlone)) {
            return Optional.empty();
        }
        return Optional.of(
                candidates.isEmpty()
                        ? this + " names an ability that no rule answers for " + Names.of(type) + ". "
                                + (rules.names().contains(ability) ? "" : Names.didYouMean(ability, rules.names()))
                                + "Add the rule, or name another ability."
                        : this + " names an ability whose rule, " + candidates.get(0)
                                + ", needs other arguments than the model. Name an ability whose rule takes only the user "
                                + "and the model.");
    }

    private boolean takesAnInstanceAlone(Rule rule) {
        return RuleLookup.fits(
                rule,
                false,
                List.of(type),
                (given, wanted) -> wanted.isAssignableFrom(given) || given.isAssignableFrom(wanted));
    }

    @Override
    public String toString() {
        return "hideUnless " + Names.quote(ability) + " on " + Names.of(type);
    }
}
