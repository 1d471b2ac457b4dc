package dev.gate.internal.rules;

import dev.gate.Condition;
import dev.gate.Getter;
import dev.gate.Property;
import dev.gate.internal.callers.Caller;
import dev.gate.internal.names.Names;
import java.util.Set;

/**
 * Says which key of a model names its owner.
 *
 * @param abilities those that it is for; empty for all that have no owner of their own
 */
public record Owner(
        Class<?> model, Property<?, ?> modelKey, Class<?> userType, Getter<?, ?> userKey, Set<String> abilities) {

    public Owner {
        Property<?, ?> key = Condition.where(userKey);
        if (modelKey.type() != key.type()) {
            throw new IllegalArgumentException("The owner keys differ in type: " + modelKey + " is a "
                    + Names.of(modelKey.type()) + " and " + key + " a " + Names.of(key.type())
                    + ", so nobody would own anything. Name two keys of one type.");
        }
    }

    /** True for the models that the caller owns. A null key owns nothing. */
    @SuppressWarnings("unchecked") // The user is of its type, and the two keys are of one type.
    public Condition<?> ownedBy(Caller caller) {
        Object user = caller.as(userType);
        Object key = user == null ? null : ((Getter<Object, ?>) userKey).get(user);
        return key == null ? Condition.never() : ((Property<?, Object>) modelKey).is(key);
    }

    boolean serves(String ability, Class<?> modelType) {
        return model.isAssignableFrom(modelType) && (abilities.isEmpty() || abilities.contains(ability));
    }

    boolean sharesModelsWith(Class<?> other) {
        return model.isAssignableFrom(other) || other.isAssignableFrom(model);
    }

    /** Whether one user can be of this owner's user type and of that one. */
    boolean sharesUsersWith(Class<?> other) {
        return userType.isAssignableFrom(other) || other.isAssignableFrom(userType);
    }

    /** One for the ability goes before a general one; then the nearer model; then the more specific user. */
    boolean outranks(Owner other) {
        if (abilities.isEmpty() != other.abilities.isEmpty()) {
            return other.abilities.isEmpty();
        }
        return model != other.model
                ? other.model.isAssignableFrom(model)
                : userType != other.userType && other.userType.isAssignableFrom(userType);
    }

    @Override
    public String toString() {
        return "owner(" + modelKey + ", " + Condition.where(userKey) + ")";
    }
}
