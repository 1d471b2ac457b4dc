package dev.gate.spring.internal.provider;

import dev.gate.internal.names.Names;
import dev.gate.spring.guard.ProviderSettings;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The settings of one provider, read so that every fault names its key. */
record ProviderKeys(String provider, ProviderSettings settings) {

    private static final String IDENTIFIER = "[A-Za-z_][A-Za-z0-9_]*";
    private static final Pattern PLAIN = Pattern.compile(IDENTIFIER);
    private static final Pattern TABLE = Pattern.compile("(?:" + IDENTIFIER + "\\.)?" + IDENTIFIER);

    /** A column or property, with the whole key that names it or would rename it. */
    record Name(String key, String name, boolean configured) {

        Name {
            if (!PLAIN.matcher(name).matches()) {
                throw notPlain(key, name);
            }
        }

        IllegalArgumentException fault(String problem) {
            return new IllegalArgumentException(key + ": " + problem);
        }
    }

    Name id() {
        return name("id", settings.getId());
    }

    /** By default a column is named as its key is. */
    Name name(String key, @Nullable String configured) {
        return new Name(key(key), configured != null ? configured : key.replace('-', '_'), configured != null);
    }

    /** For a caller that does not say which guard's key this is. */
    Name storageKey(String name) {
        return new Name("The storage-key of a guard with the provider " + Names.quote(provider), name, true);
    }

    Class<?> model() {
        Class<?> model = settings.getModel();
        if (model == null) {
            throw fault("model", "the key is missing. Name the class of the users, with its package.");
        }
        return model;
    }

    String table() {
        String table = settings.getTable();
        if (table == null) {
            throw fault("table", "the key is missing. Name the table of the users.");
        }
        if (!TABLE.matcher(table).matches()) {
            throw notPlain(key("table"), table);
        }
        return table;
    }

    /** Refuses every other key: it would be ignored, and whoever wrote it expects it to count. */
    void allowOnly(String driver, String... allowed) {
        Map<String, Boolean> given = new LinkedHashMap<>();
        given.put("model", settings.getModel() != null);
        given.put("table", settings.getTable() != null);
        given.put("bean", settings.getBean() != null);
        given.put("id", settings.getId() != null);
        given.put("username", settings.getUsername() != null);
        given.put("password", settings.getPassword() != null);
        given.put("remember-token", settings.getRememberToken() != null);
        given.put("options", !settings.getOptions().isEmpty());
        given.forEach((key, present) -> {
            if (present && !List.of(allowed).contains(key)) {
                throw fault(
                        key,
                        "the key does not apply to the " + driver + " driver. Remove it. That driver takes: "
                                + String.join(", ", allowed) + ".");
            }
        });
    }

    IllegalArgumentException fault(String key, String problem) {
        return new IllegalArgumentException(key(key) + ": " + problem);
    }

    private String key(String key) {
        return "gate.providers." + provider + "." + key;
    }

    private static IllegalArgumentException notPlain(String key, String name) {
        return new IllegalArgumentException(key + ": " + Names.quote(name)
                + " is not a plain identifier. Use letters, digits and underscores, and do not start "
                + "with a digit.");
    }
}
