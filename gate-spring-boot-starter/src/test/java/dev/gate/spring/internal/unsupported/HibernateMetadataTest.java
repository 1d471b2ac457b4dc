package dev.gate.spring.internal.unsupported;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.internal.unsupported.Notes.Note;
import java.util.Map;
import java.util.TimeZone;
import org.hibernate.dialect.H2Dialect;
import org.hibernate.query.sqm.NodeBuilder;
import org.junit.jupiter.api.Test;
import org.springframework.util.ReflectionUtils;

class HibernateMetadataTest {

    @Test
    void readsTheSettingsInEffect() {
        Map<String, String> settings = Map.of(
                "hibernate.jdbc.time_zone", "Asia/Tokyo",
                "hibernate.query.in_clause_parameter_padding", "true",
                "hibernate.criteria.value_handling_mode", "inline");
        Notes.with(settings, entities -> {
            HibernateMetadata metadata = HibernateMetadata.of((NodeBuilder) entities.getCriteriaBuilder());

            assertThat(metadata.dialect()).isInstanceOf(H2Dialect.class);
            assertThat(metadata.emptyEmbedded()).isFalse();
            assertThat(metadata.jdbcZone()).isEqualTo(TimeZone.getTimeZone("Asia/Tokyo"));
            assertThat(metadata.padsLists()).isTrue();
            assertThat(metadata.inlinesValues()).isTrue();
        });
    }

    @Test
    void findsTheFieldBehindAnAttribute() {
        Notes.with(Map.of(), entities -> {
            var note = HibernateMetadata.of((NodeBuilder) entities.getCriteriaBuilder())
                    .mappings()
                    .getEntityDescriptor(Note.class);

            assertThat(HibernateMetadata.memberOf(note.findAttributeMapping("text")))
                    .isEqualTo(ReflectionUtils.findField(Note.class, "text"));
        });
    }
}
