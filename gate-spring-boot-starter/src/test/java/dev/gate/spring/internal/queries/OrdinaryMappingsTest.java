package dev.gate.spring.internal.queries;

import static dev.gate.Condition.where;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.Condition;
import dev.gate.spring.jpa.GateSpecifications;
import dev.gate.spring.support.Database;
import jakarta.persistence.Convert;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.Version;
import java.time.Year;
import java.util.List;
import java.util.UUID;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.annotations.Nationalized;
import org.hibernate.annotations.SoftDelete;
import org.hibernate.type.NumericBooleanConverter;
import org.hibernate.type.SqlTypes;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.data.jpa.repository.support.SimpleJpaRepository;

/** Mappings that applications commonly have, none of which may be refused. */
class OrdinaryMappingsTest {

    private static final UUID FIRST = UUID.fromString("00000000-0000-4000-8000-00000000000a");

    enum Stage {
        OPEN {},
        CLOSED {}
    }

    @MappedSuperclass
    public abstract static class Stored<K> {
        @Id
        K id;

        @Version
        long version;

        public K getId() {
            return id;
        }

        public long getVersion() {
            return version;
        }
    }

    @Entity(name = "Label")
    public static class Label extends Stored<UUID> {}

    @Entity(name = "Ticket")
    @SoftDelete
    public static class Ticket extends Stored<Long> {
        Stage stage;

        @JdbcTypeCode(SqlTypes.CHAR)
        UUID asText;

        @JdbcTypeCode(SqlTypes.BINARY)
        UUID asBytes;

        @Convert(converter = NumericBooleanConverter.class)
        boolean urgent;

        @JdbcTypeCode(SqlTypes.INTEGER)
        Boolean paid;

        @JdbcTypeCode(SqlTypes.CHAR)
        Boolean secret;

        @Nationalized
        String title;

        Year season;

        public Stage getStage() {
            return stage;
        }

        public UUID getAsText() {
            return asText;
        }

        public UUID getAsBytes() {
            return asBytes;
        }

        public boolean isUrgent() {
            return urgent;
        }

        public Boolean getPaid() {
            return paid;
        }

        public Boolean getSecret() {
            return secret;
        }

        public String getTitle() {
            return title;
        }

        public Year getSeason() {
            return season;
        }
    }

    @ParameterizedTest
    @EnumSource(Database.Kind.class)
    void listsAndDeletesTakeThem(Database.Kind kind) {
        List<Condition<Ticket>> conditions = List.of(
                where(Ticket::getId).is(1L),
                where(Ticket::getId).is(1L).and(where(Ticket::getVersion).lessThan(1L)),
                where(Ticket::getStage).is(Stage.OPEN),
                where(Ticket::getAsText).is(FIRST),
                where(Ticket::getAsBytes).is(FIRST),
                where(Ticket::isUrgent).is(true),
                where(Ticket::getSecret).is(false),
                where(Ticket::getPaid).is(true),
                where(Ticket::getTitle).is("first"),
                where(Ticket::getSeason).lessThan(Year.of(2001)));
        try (Store store = new Store(kind, OrdinaryMappingsTest.class, OrdinaryMappingsTest::persistRows);
                EntityManager manager = store.entities.createEntityManager()) {
            var tickets = new SimpleJpaRepository<Ticket, Long>(Ticket.class, manager);
            for (Condition<Ticket> condition : conditions) {
                assertThat(tickets.findAll(GateSpecifications.of(condition)))
                        .as("%s", condition)
                        .extracting(Ticket::getId)
                        .containsExactly(1L);
            }
            assertThat(new SimpleJpaRepository<Label, UUID>(Label.class, manager)
                            .count(GateSpecifications.of(where(Label::getId).is(FIRST))))
                    .isOne();

            var criteria = manager.getCriteriaBuilder();
            var delete = criteria.createCriteriaDelete(Ticket.class);
            delete.where(
                    GateSpecifications.of(conditions.get(2)).toPredicate(delete.from(Ticket.class), null, criteria));
            manager.getTransaction().begin();
            manager.createQuery(delete).executeUpdate();
            assertThat(tickets.findAll()).extracting(Ticket::getId).containsExactly(2L);
            manager.getTransaction().rollback();
        }
    }

    private static void persistRows(EntityManager manager) {
        Ticket first = new Ticket();
        first.id = 1L;
        first.stage = Stage.OPEN;
        first.asText = first.asBytes = FIRST;
        first.urgent = true;
        first.secret = false;
        first.paid = true;
        first.title = "first";
        first.season = Year.of(2000);
        Ticket second = new Ticket();
        second.id = 2L;
        second.secret = true;
        Label label = new Label();
        label.id = FIRST;
        List.of(first, second, label).forEach(manager::persist);
    }
}
