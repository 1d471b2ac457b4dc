package dev.gate.spring.internal.startup;

import dev.gate.internal.names.Names;
import java.beans.PropertyDescriptor;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.springframework.beans.BeanUtils;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName.Form;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.context.properties.source.IterableConfigurationPropertySource;
import org.springframework.core.ResolvableType;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.Environment;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;

/** Finds the configuration keys that no property takes. It never shows a value, which may be a secret. */
public final class KnownKeys implements Verifier {

    // Any name of three letters is within two slips of "key".
    private static final int SHORTEST_SLIP = 4;
    private static final int SHORTEST_ABBREVIATION = 8;

    private final Set<String> faults = new LinkedHashSet<>();
    private final Map<String, String> warnings = new LinkedHashMap<>();

    public KnownKeys(Environment environment, String prefix, Class<?> properties) {
        ConfigurationPropertyName root = ConfigurationPropertyName.of(prefix);
        for (ConfigurationPropertySource source : ConfigurationPropertySources.get(environment)) {
            if (source instanceof IterableConfigurationPropertySource names) {
                Object origin = source.getUnderlyingSource();
                boolean variables = origin instanceof SystemEnvironmentPropertySource;
                boolean shared = variables
                        || (origin instanceof PropertySource<?> named
                                && named.getName().equals(StandardEnvironment.SYSTEM_PROPERTIES_PROPERTY_SOURCE_NAME));
                names.stream()
                        .filter(root::isAncestorOf)
                        .flatMap(name -> unknown(name, 1, ResolvableType.forClass(properties), variables).stream())
                        .forEach(unknown -> report(unknown, shared));
                if (!variables && origin instanceof EnumerablePropertySource<?> written) {
                    findTwins(written, prefix);
                }
            }
        }
    }

    /** The unknown keys of the application's own files and arguments. */
    public List<String> faults() {
        return List.copyOf(faults);
    }

    @Override
    public void verify(Findings findings) {
        warnings.forEach((key, text) -> findings.warning("unknown-key", key, text));
    }

    /** A shared source is not the application's alone: a platform may add GATE_PORT, and a build gate.version. */
    private void report(Unknown unknown, boolean shared) {
        if (!shared) {
            faults.add(unknown.describe(""));
        } else if (unknown.at() > 1 || unknown.nearest().isPresent()) {
            warnings.put(
                    unknown.name().toString(), unknown.describe(", so this variable or system property is ignored"));
        }
    }

    /** Spring Boot would bind one of two such keys, and so drop a whole route. */
    private void findTwins(EnumerablePropertySource<?> source, String prefix) {
        Map<ConfigurationPropertyName, String> seen = new HashMap<>();
        for (String key : source.getPropertyNames()) {
            String twin =
                    key.startsWith(prefix + ".") ? seen.put(ConfigurationPropertyName.adapt(key, '.'), key) : null;
            if (twin != null
                    && !String.valueOf(source.getProperty(key)).equals(String.valueOf(source.getProperty(twin)))) {
                faults.add(twin + " and " + key + " are one key to Spring Boot, so one would be lost.\n"
                        + "Remove one, or make the names differ in a letter from a to z or in a digit.");
            }
        }
    }

    private static Optional<Unknown> unknown(
            ConfigurationPropertyName name, int at, ResolvableType type, boolean variable) {
        if (at == name.getNumberOfElements()) {
            return Optional.empty();
        }
        Class<?> raw = type.toClass();
        if (Map.class.isAssignableFrom(raw)) {
            ResolvableType value = type.asMap().getGeneric(1);
            return value.toClass() == String.class ? Optional.empty() : unknown(name, at + 1, value, variable);
        }
        if (Collection.class.isAssignableFrom(raw) && name.isNumericIndex(at)) {
            return unknown(name, at + 1, type.asCollection().getGeneric(0), variable);
        }
        Map<String, ResolvableType> keys = keysOf(raw);
        // An environment variable may spell login-page as LOGIN_PAGE, which reads as two elements.
        StringBuilder joined = new StringBuilder();
        for (int end = at; end < (variable ? name.getNumberOfElements() : at + 1); end++) {
            joined.append(name.getElement(end, Form.UNIFORM));
            for (Map.Entry<String, ResolvableType> key : keys.entrySet()) {
                if (key.getKey().replace("-", "").contentEquals(joined)) {
                    return unknown(name, end + 1, key.getValue(), variable);
                }
            }
        }
        return Optional.of(new Unknown(name, at, keys.keySet()));
    }

    private static Map<String, ResolvableType> keysOf(Class<?> type) {
        Map<String, ResolvableType> keys = new TreeMap<>();
        if (type.getName().startsWith("dev.gate.")) {
            for (PropertyDescriptor property : BeanUtils.getPropertyDescriptors(type)) {
                Method getter = property.getReadMethod();
                if (getter != null && getter.getDeclaringClass() != Object.class) {
                    keys.put(Names.kebab(property.getName()), ResolvableType.forMethodReturnType(getter));
                }
            }
        }
        return keys;
    }

    /** A name whose element at this index is none of the keys. */
    private record Unknown(ConfigurationPropertyName name, int at, Set<String> keys) {

        /** The key that it misspells, spells with dots, or cuts short. */
        Optional<String> nearest() {
            String words = "";
            for (int end = at; end < name.getNumberOfElements(); end++) {
                words += (end == at ? "" : "-") + name.getElement(end, Form.DASHED);
                Optional<String> near = keys.contains(words) ? Optional.of(words) : Names.nearest(words, keys);
                if (near.isPresent() && (at > 1 || words.length() >= SHORTEST_SLIP)) {
                    return near;
                }
            }
            String whole = words;
            return keys.stream()
                    .filter(key -> whole.length() >= SHORTEST_ABBREVIATION && key.startsWith(whole))
                    .findFirst();
        }

        String describe(String origin) {
            return name + ": there is no such key" + origin + ".\n"
                    + nearest().map(key -> "Did you mean \"" + key + "\"? ").orElse("") + name.chop(at)
                    + (keys.isEmpty() ? " takes a value, not keys." : " has: " + String.join(", ", keys) + ".");
        }
    }
}
