package dev.gate.internal.reading;

import dev.gate.ValueSet;
import dev.gate.internal.getter.Values;
import java.util.List;
import java.util.Set;

/** A set in a database. Each question costs a query, so it takes many values at once. Its text shows no value. */
public interface StoredValues<V> extends ValueSet<V> {

    /** The type of its values, boxed. */
    Class<?> type();

    /** Reads all the values. One may come twice. */
    List<Object> all();

    /**
     * The {@link Values#key keys} of those values that it holds.
     *
     * @param answers answers for the sets that this one is made of
     */
    Set<Object> among(List<Object> values, Answers answers);

    /** The text of any set. It reads no values, and an application's own set shows only its class. */
    static String show(ValueSet<?> set) {
        return set instanceof StoredValues<?> || set instanceof ListedValues<?> ? set.toString() : Values.show(set);
    }
}
