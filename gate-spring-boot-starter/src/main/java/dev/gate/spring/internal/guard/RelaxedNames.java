package dev.gate.spring.internal.guard;

import dev.gate.internal.names.Names;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Things by name, in order of arrival. Case and dashes do not count, since an environment variable has neither. */
public final class RelaxedNames<T> {

    private final String kind;
    private final Map<String, Map.Entry<String, T>> entries = new LinkedHashMap<>();

    /** The kind is a noun for messages, such as "guard". */
    public RelaxedNames(String kind) {
        this.kind = kind;
    }

    public static String uniform(String name) {
        return name.strip().replace("-", "").replace("_", "").toLowerCase(Locale.ROOT);
    }

    /** Adds it unless the name is taken, and returns whichever has the name. */
    public T add(String name, Supplier<T> value) {
        Map.Entry<String, T> entry = entries.get(uniform(name));
        if (entry == null || (name.length() > entry.getKey().length())) {
            // The spelling with dashes is the one that somebody chose.
            entry = Map.entry(name, entry == null ? value.get() : entry.getValue());
            entries.put(uniform(name), entry);
        }
        return entry.getValue();
    }

    public @Nullable T find(String name) {
        Map.Entry<String, T> entry = entries.get(name);
        entry = entry != null ? entry : entries.get(uniform(name));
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

    public String unknown(String name) {
        return "There is no " + kind + " " + Names.quote(name) + ". " + Names.didYouMean(name, asMap().keySet())
                + known();
    }

    public String known() {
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
