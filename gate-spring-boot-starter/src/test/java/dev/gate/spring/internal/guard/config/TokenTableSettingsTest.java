package dev.gate.spring.internal.guard.config;

import static dev.gate.spring.support.Contexts.assertThatFaultsOf;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationContextAware;
import org.springframework.jdbc.core.JdbcTemplate;

class TokenTableSettingsTest {

    private static final String SOUND = """
            gate:
              default-guard: api
              guards:
                api: {driver: token, provider: people, paths: /api/**, table: personal_access_tokens}
                bots: {driver: token, provider: people, paths: /bots/**, table: personal_access_tokens, owner-type: bot}
                old: {driver: token, provider: people, paths: /old/**}
              providers:
                people: {driver: jdbc, table: people, model: %s}
            """.formatted(Configured.Person.class.getName());

    private final WebApplicationContextRunner sound = Configured.by(SOUND, Map.of());

    @Test
    void guardsWithTheirOwnOwnerTypesShareATable() {
        sound.run(context -> assertThat(context).hasNotFailed());
    }

    @ParameterizedTest(name = "{0}={1}")
    @CsvSource(delimiter = '|', textBlock = """
            gate.guards.api.table       | tokens   | schema-<database>.sql
            gate.guards.api.table       | a;b      | not a plain identifier
            gate.guards.api.table       | people   | has no column "tokenable_type"
            gate.guards.api.storage-key | token    | names a column of the users
            gate.guards.api.hash        | false    | always stores hashes
            gate.guards.api.owner-type  | ''       | blank
            gate.guards.api.max-age     | 0s       | above zero
            gate.guards.old.owner-type  | people   | Set table
            gate.guards.old.max-age     | 30d      | Set table
            """)
    void wrongKeyIsNamedWithItsFix(String key, String value, String advice) {
        sound.withPropertyValues(key + "=" + value)
                .run(context -> assertThatFaultsOf(context).contains(key + ": ", advice));
    }

    @ParameterizedTest
    @ValueSource(strings = {"personal_access_tokens", "public.PERSONAL_ACCESS_TOKENS"})
    void twoGuardsWithOneTableAndOwnerTypeStopStartUp(String table) {
        sound.withPropertyValues("gate.guards.bots.owner-type=people", "gate.guards.bots.table=" + table)
                .run(context -> assertThatFaultsOf(context)
                        .contains(".owner-type: ", "api", "bots", "each would accept the other's tokens"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            drop column expires_at                     | has no column "expires_at". Add it.
            alter column expires_at set data type date | "expires_at" that holds a date with a time
            alter column token varchar(40)             | too short for a hash
            alter column tokenable_type varchar(4)     | Shorten it, or widen the column.
            """)
    void tableThatCannotHoldTokensStopsStartUp(String change, String advice) {
        sound.withBean(Migration.class, change)
                .run(context -> assertThatFaultsOf(context).contains("gate.guards.api.", advice));
    }

    record Migration(String change) implements ApplicationContextAware {

        @Override
        public void setApplicationContext(ApplicationContext context) {
            new JdbcTemplate(context.getBean(DataSource.class)).execute("alter table personal_access_tokens " + change);
        }
    }
}
