package dev.gate.spring.internal.guard.token;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.internal.guard.token.Column.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ColumnTest {

    @ParameterizedTest
    @ValueSource(strings = {"1", "9223372036854775807", "9223372036854775808", "18446744073709551617"})
    void ownersIdOfAnySizeIsNotCutToAnothers(String id) {
        assertThat(new Column("tokenable_id", Kind.NUMBER, 30).bind(id)).hasToString(id);
    }

    @Test
    void textMayFillItsColumnButNotPassIt() {
        Column column = new Column("tokenable_id", Kind.TEXT, 4);

        assertThat(column.bind("acme")).isEqualTo("acme");
        assertThat(column.bind("acme2")).isNull();
    }
}
