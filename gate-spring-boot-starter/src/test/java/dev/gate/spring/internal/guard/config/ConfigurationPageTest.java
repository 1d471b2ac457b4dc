package dev.gate.spring.internal.guard.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.gate.spring.guard.ProviderDriver;
import dev.gate.spring.guard.ProviderSettings;
import dev.gate.spring.internal.guard.session.HttpSessionGuard;
import dev.gate.spring.internal.guard.token.ApiTokenGuard;
import dev.gate.spring.internal.provider.BuiltInProviders;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;

/**
 * Holds the tables of docs/configuration.md equal to the configuration metadata, which
 * {@link ConfigurationMetadataTest} holds equal to the keys that Gate binds.
 */
class ConfigurationPageTest {

    private static final Map<String, String> TYPES = Map.of(
            "java.lang.String", "Text",
            "java.lang.Boolean", "Boolean",
            "java.lang.Class", "Class",
            "java.time.Duration", "Duration",
            "java.util.List", "List",
            "java.util.Map", "Map");

    private static List<Map<String, Object>> metadata;
    private static List<Row> rows;

    /** A row's cells are the key, its type, its default, and for a provider the drivers that take it. */
    private record Row(String heading, List<String> cells) {

        String key() {
            return cells.get(0).replace("`", "").replace("<name>", "*");
        }
    }

    @BeforeAll
    static void read() throws Exception {
        metadata = ConfigurationMetadataTest.entries(ConfigurationMetadataTest.generated(), "properties").stream()
                .filter(key -> ((String) key.get("name")).startsWith("gate."))
                .toList();
        Path docs = Stream.iterate(Path.of("").toAbsolutePath(), Path::getParent)
                .map(folder -> folder.resolve("docs"))
                .filter(Files::isDirectory)
                .findFirst()
                .orElseThrow();
        rows = new ArrayList<>();
        String heading = "";
        for (String line : Files.readAllLines(docs.resolve("configuration.md"))) {
            if (line.startsWith("#")) {
                heading = line.replaceFirst("#+ ", "");
            } else if (line.startsWith("| `")) {
                rows.add(new Row(heading, List.of(line.substring("| ".length()).split(" \\| ", -1))));
            }
        }
    }

    @Test
    void pageListsEveryKeyOnceAndNoOther() {
        assertThat(rows.stream().map(Row::key))
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(
                        metadata.stream().map(key -> (String) key.get("name")).toList());
    }

    @Test
    void pageGivesEachKeyItsType() {
        assertThat(onPage(1, cell -> true))
                .isEqualTo(inMetadata("type", type -> TYPES.get(type.toString().replaceFirst("<.*", ""))));
    }

    // A default that is no fixed value is told in words, and the metadata has none.
    @Test
    void pageGivesEveryFixedDefaultAndNoOther() {
        assertThat(onPage(2, cell -> cell.matches("`[^`]*`")))
                .isNotEmpty()
                .isEqualTo(inMetadata("defaultValue", value -> "`" + value + "`"));
    }

    @Test
    void guardKeysStandUnderTheDriverThatTakesThem() {
        assertThat(driverKeys(row -> List.of("Guards", "Session driver").contains(row.heading())))
                .containsExactlyInAnyOrderElementsOf(HttpSessionGuard.KEYS);
        assertThat(driverKeys(row -> List.of("Guards", "Token driver").contains(row.heading())))
                .containsExactlyInAnyOrderElementsOf(ApiTokenGuard.KEYS);
    }

    @Test
    void providerKeysNameTheDriversThatTakeThem() {
        ProviderSettings foreignKey = new ProviderSettings().setOptions(Map.of("any", "value"));
        for (ProviderDriver driver : BuiltInProviders.drivers(new DefaultListableBeanFactory())) {
            // The refusal of a key ends with the list of those that the driver takes.
            String refusal =
                    catchThrowable(() -> driver.create("users", foreignKey)).getMessage();
            String[] taken = refusal.replaceAll("(?s).*: |\\.$", "").split(", ", -1);

            assertThat(driverKeys(row -> row.heading().equals("Providers")
                            && row.cells().get(3).contains("`" + driver.name() + "`")))
                    .as(driver.name())
                    .containsExactlyInAnyOrder(taken);
        }
    }

    /** The last part of each chosen key, except for {@code driver} itself. */
    private static List<String> driverKeys(Predicate<Row> chosen) {
        return rows.stream()
                .filter(chosen)
                .map(row -> row.key().replaceFirst(".*\\.", ""))
                .filter(key -> !key.equals("driver"))
                .toList();
    }

    private static Map<String, String> onPage(int column, Predicate<String> chosen) {
        Map<String, String> cells = new TreeMap<>();
        rows.forEach(row -> cells.put(row.key(), row.cells().get(column)));
        cells.values().removeIf(chosen.negate());
        return cells;
    }

    private static Map<String, String> inMetadata(String field, Function<Object, String> asCell) {
        Map<String, String> cells = new TreeMap<>();
        metadata.stream()
                .filter(key -> key.containsKey(field))
                .forEach(key -> cells.put((String) key.get("name"), asCell.apply(key.get(field))));
        return cells;
    }
}
