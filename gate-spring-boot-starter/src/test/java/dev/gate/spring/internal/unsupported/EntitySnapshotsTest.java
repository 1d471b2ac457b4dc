package dev.gate.spring.internal.unsupported;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.internal.unsupported.Notes.Note;
import java.util.Map;
import org.hibernate.Session;
import org.junit.jupiter.api.Test;

class EntitySnapshotsTest {

    @Test
    void onlyTheUpdatedPropertyOfMatchingEntitiesStopsBeingDirty() {
        Notes.with(Map.of(), entities -> {
            Session session = entities.unwrap(Session.class);
            Note note = entities.find(Note.class, 1L);
            note.text = "new";

            assertThat(EntitySnapshots.update(entities, any -> false, "text", "new"))
                    .isEmpty();
            assertThat(session.isDirty()).isTrue();

            assertThat(EntitySnapshots.update(entities, any -> true, "text", "new"))
                    .containsExactly(note);
            assertThat(session.isDirty()).isFalse();

            note.author = "bob";
            EntitySnapshots.update(entities, any -> true, "text", "new");
            assertThat(session.isDirty()).isTrue();
        });
    }
}
