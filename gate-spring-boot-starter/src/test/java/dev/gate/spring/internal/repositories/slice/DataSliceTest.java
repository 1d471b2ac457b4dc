package dev.gate.spring.internal.repositories.slice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gate.spring.GateDeniedException;
import dev.gate.spring.guard.Guards;
import dev.gate.spring.jpa.Unscoped;
import dev.gate.spring.test.ActingAs;
import dev.gate.spring.test.WithoutAuthorization;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.data.jpa.test.autoconfigure.DataJpaTest;
import org.springframework.jdbc.core.JdbcTemplate;

/** The slice imports nothing: the gate, the policy, the restriction and the guard come with the scoped repository. */
@DataJpaTest(
        properties = {
            "gate.guards.web.driver=session",
            "gate.guards.web.provider=owners",
            "gate.guards.web.paths=/**",
            "gate.providers.owners.driver=jpa",
            "gate.providers.owners.model=dev.gate.spring.internal.repositories.slice.Diaries$Owner"
        })
class DataSliceTest {

    @Autowired
    Diaries.Entries entries;

    @Autowired
    Guards guards;

    @Unscoped
    @BeforeEach
    void fill(@Autowired JdbcTemplate jdbc) {
        jdbc.execute("insert into diary_owner (id, username, password) values (1, 'ann', 'x'), (2, 'ben', 'x')");
        entries.saveAll(List.of(new Diaries.Entry(1L, 1L), new Diaries.Entry(2L, 2L), new Diaries.Entry(3L, 2L)));
    }

    @Test
    void guestSeesNothing() {
        assertThat(entries.count()).isZero();
    }

    @Test
    @ActingAs("ann")
    void actingUserSeesAndWritesHerOwnRows() {
        assertThat(entries.count()).isOne();
        assertThat(guards.guard("web").<Long>callAs(new Diaries.Owner(2L), entries::count))
                .isEqualTo(2);
        assertThatThrownBy(() -> entries.saveAndFlush(new Diaries.Entry(9L, 2L)))
                .isInstanceOf(GateDeniedException.class);
    }

    @Test
    @Unscoped
    void unscopedTestSeesEveryRow() {
        assertThat(entries.count()).isEqualTo(3);
    }

    @Test
    @WithoutAuthorization
    void withoutAuthorizationEveryRowIsReadAndWritten() {
        entries.saveAndFlush(new Diaries.Entry(9L, 2L));

        assertThat(entries.count()).isEqualTo(4);
    }
}
