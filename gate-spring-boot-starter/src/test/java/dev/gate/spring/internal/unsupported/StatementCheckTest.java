package dev.gate.spring.internal.unsupported;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gate.spring.internal.unsupported.Notes.Note;
import jakarta.persistence.EntityManager;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaDelete;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.hibernate.query.sqm.NodeBuilder;
import org.junit.jupiter.api.Test;

class StatementCheckTest {

    @Test
    void seesItsStatement() {
        Notes.with(Map.of(), entities -> {
            List<Object> seen = new ArrayList<>();

            assertThat(delete(entities, seen::add)).isOne();
            assertThat(seen).isNotEmpty().allMatch(CriteriaDelete.class::isInstance);
        });
    }

    @Test
    void stopsItsStatementBeforeItRuns() {
        Notes.with(Map.of(), entities -> {
            assertThatThrownBy(() -> delete(entities, statement -> {
                        throw new IllegalArgumentException("refused");
                    }))
                    .hasMessageContaining("refused");
            assertThat(entities.createQuery("select n from Note n", Note.class).getResultList())
                    .hasSize(1);
        });
    }

    private static int delete(EntityManager entities, Consumer<Object> check) {
        CriteriaBuilder builder = entities.getCriteriaBuilder();
        CriteriaDelete<Note> delete = builder.createCriteriaDelete(Note.class);
        var byAnn = builder.equal(delete.from(Note.class).get("author"), "ann");
        delete.where(new StatementCheck(byAnn, (NodeBuilder) builder, check));
        return entities.createQuery(delete).executeUpdate();
    }
}
