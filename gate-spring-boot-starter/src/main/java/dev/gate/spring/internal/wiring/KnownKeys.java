package dev.gate.spring.internal.wiring;

import dev.gate.internal.names.Names;
import java.beans.PropertyDescriptor;
import java.lang.reflect.Method;
import java.util.Collection;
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
import org.springframework.core.env.Environment;
import org.springframework.core.env.SystemEnvironmentPropertySource;

/** Finds the configuration keys that no property takes. It never shows a value, which may be a secret. */
public final class KnownKeys {

    private KnownKeys() {}

    public static List<String> faults(Environment environment, String prefix, Class<?> properties) {
        ConfigurationPropertyName root = ConfigurationPropertyName.of(prefix);
        Set<String> faults = new LinkedHashSet<>();
        for (ConfigurationPropertySource source : ConfigurationPropertySources.get(environment)) {
            // The environment is not the application's alone: a container platform may add GATE_PORT.
            int firstChecked = source.getUnderlyingSource() instanceof SystemEnvironmentPropertySource ? 2 : 1;
            if (source instanceof IterableConfigurationPropertySource names) {
                names.stream()
                        .filter(root::isAncestorOf)
                        .forEach(name -> fault(name, 1, ResolvableType.forClass(properties), firstChecked)
                                .ifPresent(faults::add));
            }
        }
        return List.copyOf(faults);
    }

    private static Optional<String> fault(
            ConfigurationPropertyName name, int at, ResolvableType type, int firstChecked) {
        if (at == name.getNumberOfElements()) {
            return Optional.empty();
        }
        Class<?> raw = type.toClass();
        if (Map.class.isAssignableFrom(raw)) {
            ResolvableType value = type.asMap().getGeneric(1);
            return value.toClass() == String.class ? Optional.empty() : fault(name, at + 1, value, firstChecked);
        }
        if (Collection.class.isAssignableFrom(raw) && name.isNumericIndex(at)) {
            return fault(name, at + 1, type.asCollection().getGeneric(0), firstChecked);
        }
        Map<String, ResolvableType> keys = keysOf(raw);
        // An environment variable may spell login-page as LOGIN_PAGE, which reads as two elements.
        StringBuilder joined = new StringBuilder();
        for (int end = at; end < (firstChecked > 1 ? name.getNumberOfElements() : at + 1); end++) {
            joined.append(name.getElement(end, Form.UNIFORM));
            for (Map.Entry<String, ResolvableType> key : keys.entrySet()) {
                if (key.getKey().replace("-", "").contentEquals(joined)) {
                    return fault(name, end + 1, key.getValue(), firstChecked);
                }
            }
        }
        if (at < firstChecked) {
            return Optional.empty();
        }
        return Optional.of(name + ": there is no such key.\n"
                + Names.didYouMean(name.getElement(at, Form.DASHED), keys.keySet()) + name.chop(at)
                + (keys.isEmpty() ? " takes a value, not keys." : " has: " + String.join(", ", keys.keySet()) + "."));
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
}
