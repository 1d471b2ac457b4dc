package dev.gate.spring.internal.guard.throttle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.support.Database;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.jdbc.core.RowCallbackHandler;

class UsernamesTest {

    @ParameterizedTest
    @CsvSource({
        "Ann@Example.COM, ann@example.com",
        "René, rene",
        "Rene\u0301, rene",
        "STRAẞE Strasse, strasestrase",
        "İlkı, ilki",
        "Søren Łoś, sorenlos",
        "Æsa Œ, aesaoe",
        "ａｎｎ１, ann1",
        "ann٣, ann3",
        "'a\u200bn\u00adn\u0640\t ', ann",
        "Ёлка, елка",
        "ΟΔΟΣ οδός, οδοσοδοσ"
    })
    void spellingsThatADatabaseMayTakeForOneAreOne(String typed, String folded) {
        assertThat(Usernames.fold(typed)).isEqualTo(folded);
    }

    @ParameterizedTest
    @ValueSource(strings = {"utf8mb4_unicode_ci", "utf8mb4_general_ci"})
    void whateverMariaDbIgnoresOrTakesForAnAsciiCharacterIsFoldedSo(String collation) {
        Map<Integer, String> weights = new HashMap<>();
        try (Database database = Database.Kind.MARIADB.create()) {
            RowCallbackHandler note = row -> weights.put(row.getInt(1), row.getString(2));
            database.jdbc().query("""
                    select seq, hex(weight_string(convert(char(seq using utf32) using utf8mb4) collate %s))
                    from seq_0_to_65535 where seq not between 55296 and 57343""".formatted(collation), note);
        }
        Map<String, String> ascii = new HashMap<>(Map.of("", ""));
        IntStream.rangeClosed('!', '~').forEach(plain -> ascii.put(weights.get(plain), fold(plain)));
        weights.values().retainAll(ascii.keySet());

        assertThat(weights.keySet())
                .hasSizeGreaterThan(400)
                .filteredOn(character -> !fold(character).equals(ascii.get(weights.get(character))))
                .map(Character::getName)
                .isEmpty();
    }

    private static String fold(int character) {
        return Usernames.fold(Character.toString(character));
    }

    @Test
    void invisiblePaddingDoesNotPushTheNameOut() {
        assertThat(Usernames.fold("\u200b".repeat(4000) + "ann")).isEqualTo("ann");
    }

    @Test
    void otherNamesStayApart() {
        assertThat(List.of("ann", "anna", "a.nn", "a~nn", "ann1", "анна", "иван", "太郎", "花子"))
                .map(Usernames::fold)
                .doesNotHaveDuplicates();
    }
}
