package dev.gate.spring.internal.startup;

import dev.gate.internal.names.Names;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Things by name, in order of arrival. Case and dashes do not count, since an environment variable has neither. */
public final class RelaxedNames<T> {

    private final String kind;
    private final Map<String, Map.Entry<String, T>> entries = new LinkedHashMap<>();
    // A check looks a guard up by the name that it was added with, and must not allocate for that.
    private final Map<String, T> asWritten = new HashMap<>();

    /** The kind is a noun for messages, such as "guard". */
    public RelaxedNames(String kind) {
        this.kind = kind;
    }

    public static String uniform(String name) {
        return name.strip().replace("-", "").replace("_", "").toLowerCase(Locale.ROOT);
    }

    /** Adds the value unless the name is taken, and returns whichever value has the name. */
    public T add(String name, T value) {
        // The longer spelling, with dashes, is the one that somebody chose.
        T kept = entries.merge(
                        uniform(name),
                        Map.entry(name, value),
                        (old, added) -> name.length() > old.getKey().length() ? Map.entry(name, old.getValue()) : old)
                .getValue();
        asWritten.put(name, kept);
        return kept;
    }

    public @Nullable T find(String name) {
        T found = asWritten.get(name);
        if (found != null) {
            return found;
        }
        Map.Entry<String, T> entry = entries.get(uniform(name));
        return entry == null ? null : entry.getValue();
    }

    /** Throws an {@link IllegalArgumentException} that lists the known names. */
    public T get(String name) {
        T found = find(name);
        if (found == null) {
            throw new IllegalArgumentException(unknown(name));
        }
        return found;
    }

    /** As {@link #get}, for the value of a configuration key, which the exception then names. */
    public T namedBy(String key, @Nullable String name) {
        T found = name == null ? null : find(name);
        if (found == null) {
            throw new IllegalArgumentException(
                    key + ": " + (name == null ? "the key is missing. " + known() : unknown(name)));
        }
        return found;
    }

    public String unknown(String name) {
        return "There is no " + kind + " " + Names.quote(name) + ". " + Names.didYouMean(name, asMap().keySet())
                + known();
    }

    private String known() {
        return entries.isEmpty()
                ? "No " + kind + " is configured."
                : "The " + kind + "s are: " + String.join(", ", new TreeSet<>(asMap().keySet())) + ".";
    }

    public Map<String, T> asMap() {
        Map<String, T> map = new LinkedHashMap<>();
        entries.values().forEach(entry -> map.put(entry.getKey(), entry.getValue()));
        return map;
    }
}
