package dev.gate.spring.internal.guard.config;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.internal.names.Names;
import dev.gate.spring.autoconfigure.GateProperties;
import dev.gate.spring.guard.ProviderDriver;
import dev.gate.spring.internal.provider.BuiltInProviders;
import java.beans.PropertyDescriptor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.boot.json.JsonParserFactory;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;

/**
 * The annotation processor describes the keys of {@link GateProperties}, but not those within a map's values. They are
 * listed, with {@code *} for the name, in META-INF/additional-spring-configuration-metadata.json.
 */
class ConfigurationMetadataTest {

    private static Map<String, Object> metadata;

    @BeforeAll
    static void read() throws Exception {
        metadata = generated();
    }

    static Map<String, Object> generated() throws Exception {
        Path classes = Path.of(GateProperties.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        return JsonParserFactory.getJsonParser()
                .parseMap(Files.readString(classes.resolve("META-INF/spring-configuration-metadata.json")));
    }

    @Test
    void everyKeyAndNoOtherIsListedWithItsType() {
        Map<String, String> keys = new TreeMap<>();
        collect("gate", GateProperties.class, keys);

        assertThat(keys).containsKeys("gate.key", "gate.guards.*.login-page", "gate.providers.*.remember-token");
        assertThat(entries(metadata, "properties").stream()
                        .filter(key -> !((String) key.get("name")).startsWith("management.endpoint.gate."))
                        .collect(Collectors.toMap(
                                key -> (String) key.get("name"),
                                key -> ((String) key.get("type")).replaceFirst("<.*", ""))))
                .containsExactlyInAnyOrderEntriesOf(keys);
    }

    @Test
    void everyKeyIsDescribed() {
        assertThat(entries(metadata, "properties"))
                .isNotEmpty()
                .allSatisfy(key -> assertThat((String) key.get("description")).endsWith("."));
    }

    @Test
    void builtInDriversAreOffered() {
        assertThat(offered("gate.guards.*.driver")).containsExactlyInAnyOrder("session", "token", "context");
        assertThat(offered("gate.providers.*.driver"))
                .containsExactlyInAnyOrderElementsOf(BuiltInProviders.drivers(new DefaultListableBeanFactory()).stream()
                        .map(ProviderDriver::name)
                        .toList());
    }

    private static void collect(String prefix, Class<?> type, Map<String, String> keys) {
        for (PropertyDescriptor property : BeanUtils.getPropertyDescriptors(type)) {
            if (property.getName().equals("class")) {
                continue;
            }
            String key = prefix + "." + Names.kebab(property.getName());
            ResolvableType declared = ResolvableType.forMethodReturnType(property.getReadMethod());
            if (hasKeys(declared.toClass())) {
                collect(key, declared.toClass(), keys);
                continue;
            }
            keys.put(
                    key,
                    ClassUtils.resolvePrimitiveIfNecessary(declared.toClass()).getName());
            Class<?> value = declared.asMap().getGeneric(1).toClass();
            if (hasKeys(value)) {
                collect(key + ".*", value, keys);
            }
        }
    }

    private static boolean hasKeys(Class<?> type) {
        return type.getName().startsWith("dev.gate.") && !type.isEnum();
    }

    private static List<String> offered(String key) {
        return entries(metadata, "hints").stream()
                .filter(hint -> key.equals(hint.get("name")))
                .flatMap(hint -> entries(hint, "values").stream())
                .map(value -> (String) value.get("value"))
                .toList();
    }

    @SuppressWarnings("unchecked")
    static List<Map<String, Object>> entries(Map<String, Object> json, String field) {
        return (List<Map<String, Object>>) json.get(field);
    }
}
