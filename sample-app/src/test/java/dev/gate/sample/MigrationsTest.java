package dev.gate.sample;

import static java.util.Map.entry;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.stream.Stream;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.MigrationInfo;
import org.junit.jupiter.api.Test;

/** A database that has run a migration keeps its checksum, and Flyway refuses to start on it once the file differs. */
class MigrationsTest {

    private static final Map<String, Integer> CHECKSUMS = Map.ofEntries(
            entry("V1__users.sql", 304248279),
            entry("V2__posts.sql", -1949563028),
            entry("V3__demo_data.sql", 1393906503),
            entry("V4__guards.sql", -872067197),
            entry("V5__locked_posts.sql", 1803024225),
            entry("V6__demo_staff.sql", -1456136151),
            entry("V7__drafts.sql", 2140295007),
            entry("V8__demo_drafts.sql", 1377845913),
            entry("V9__token_table.sql", -950432),
            entry("V10__publications.sql", 1405433105),
            entry("V11__demo_publications.sql", -1263263504),
            entry("V12__post_versions.sql", -711217480),
            entry("V13__sent_forms.sql", 1219623425));

    @Test
    void noMigrationIsEditedOrRemoved() {
        Flyway flyway = Flyway.configure().dataSource("jdbc:h2:mem:", "sa", "").load();

        assertThat(Stream.of(flyway.info().all()).collect(toMap(MigrationInfo::getScript, MigrationInfo::getChecksum)))
                .as("Put a change in a new migration, and add that one here")
                .containsExactlyInAnyOrderEntriesOf(CHECKSUMS);
    }
}
