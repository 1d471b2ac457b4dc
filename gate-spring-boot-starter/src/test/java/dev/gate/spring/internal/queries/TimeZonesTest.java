package dev.gate.spring.internal.queries;

import static dev.gate.Condition.where;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.Condition;
import dev.gate.Property;
import dev.gate.spring.jpa.GateSpecifications;
import dev.gate.spring.support.Database;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.annotations.TimeZoneStorage;
import org.hibernate.annotations.TimeZoneStorageType;
import org.hibernate.type.SqlTypes;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.data.jpa.domain.Specification;
import org.springframework.data.jpa.repository.support.SimpleJpaRepository;

/** Times around a change of the clocks, under each setting that changes how they reach the database. */
@ExtendWith(Berlin.class)
class TimeZonesTest {

    private static final String ZONE = "hibernate.jdbc.time_zone";
    private static final String DIRECT = "hibernate.type.java_time_use_direct_jdbc";
    private static final String VALUES = "hibernate.criteria.value_handling_mode";
    private static final List<LocalTime> TIMES = List.of(LocalTime.of(0, 30), LocalTime.NOON, LocalTime.of(23, 30));

    /** The second is among the days that the change from the Julian calendar left out. */
    private static final List<LocalDate> DAYS = List.of(
            LocalDate.of(1582, 10, 4),
            LocalDate.of(1582, 10, 10),
            LocalDate.of(1582, 10, 16),
            LocalDate.of(2026, 3, 29));

    @Entity(name = "Shift")
    public static class Shift {
        @Id
        Long id;

        LocalDateTime edited;

        Date legacy;

        Instant created;

        @JdbcTypeCode(SqlTypes.TIMESTAMP)
        Instant zoneless;

        @TimeZoneStorage(TimeZoneStorageType.NORMALIZE)
        @JdbcTypeCode(SqlTypes.TIMESTAMP)
        OffsetDateTime sent;

        LocalTime opens;

        @JdbcTypeCode(SqlTypes.LOCAL_TIME)
        LocalTime closes;

        LocalDate due;

        public LocalDateTime getEdited() {
            return edited;
        }

        public Date getLegacy() {
            return legacy;
        }

        public Instant getCreated() {
            return created;
        }

        public Instant getZoneless() {
            return zoneless;
        }

        public OffsetDateTime getSent() {
            return sent;
        }

        public LocalTime getOpens() {
            return opens;
        }

        public LocalTime getCloses() {
            return closes;
        }

        public LocalDate getDue() {
            return due;
        }
    }

    /** Each with the attributes of which some comparisons are refused. */
    static Stream<Arguments> settings() {
        return Stream.of(Database.Kind.values()).flatMap(kind -> {
            String direct = kind == Database.Kind.MARIADB ? " edited" : "";
            return Stream.of(
                    Arguments.of(kind, Map.of(), "due sent"),
                    Arguments.of(kind, Map.of(ZONE, "UTC"), "closes due opens"),
                    Arguments.of(kind, Map.of(ZONE, "Europe/London"), "closes due edited opens sent"),
                    Arguments.of(kind, Map.of(DIRECT, true), "sent" + direct),
                    Arguments.of(kind, Map.of(DIRECT, true, ZONE, "UTC"), "closes opens" + direct),
                    Arguments.of(
                            kind,
                            Map.of(VALUES, "inline", ZONE, "UTC"),
                            "closes created due edited legacy opens sent zoneless"));
        });
    }

    @ParameterizedTest
    @MethodSource("settings")
    void listsEqualTheChecksOrAreRefused(Database.Kind kind, Map<String, ?> settings, String mayBeRefused) {
        try (Store store = new Store(kind.create(), settings, TimeZonesTest.class, TimeZonesTest::persistRows);
                EntityManager manager = store.entities.createEntityManager()) {
            var shifts = new SimpleJpaRepository<Shift, Long>(Shift.class, manager);
            List<Shift> all = shifts.findAll();
            List<String> disagreements = new ArrayList<>();
            Set<String> refused = new TreeSet<>();
            for (Condition<Shift> condition : conditions()) {
                Specification<Shift> specification = GateSpecifications.of(condition);
                try {
                    if (!Set.copyOf(shifts.findAll(specification))
                            .equals(Set.copyOf(
                                    all.stream().filter(condition::test).toList()))) {
                        disagreements.add(condition.toString());
                    }
                } catch (IllegalArgumentException e) {
                    assertThat(e).hasMessageStartingWith("Cannot query by");
                    refused.addAll(
                            ((Condition.Comparison<Shift>) condition).property().names());
                }
            }
            assertThat(disagreements).isEmpty();
            assertThat(refused).isSubsetOf(mayBeRefused.split(" "));
        }
    }

    private static List<Condition<Shift>> conditions() {
        return Stream.of(
                        comparisons(where(Shift::getEdited), Berlin.LOCAL_MOMENTS),
                        comparisons(
                                where(Shift::getLegacy),
                                Berlin.MOMENTS.stream().map(Date::from).toList()),
                        comparisons(where(Shift::getCreated), Berlin.MOMENTS),
                        comparisons(where(Shift::getZoneless), Berlin.MOMENTS),
                        comparisons(
                                where(Shift::getSent),
                                Berlin.MOMENTS.stream()
                                        .map(moment -> moment.atOffset(ZoneOffset.UTC))
                                        .toList()),
                        comparisons(where(Shift::getOpens), TIMES),
                        comparisons(where(Shift::getCloses), TIMES),
                        comparisons(where(Shift::getDue), DAYS))
                .flatMap(each -> each)
                .toList();
    }

    private static <V> Stream<Condition<Shift>> comparisons(Property<Shift, V> property, List<V> values) {
        return Stream.concat(
                Stream.of(property.in(values)),
                values.stream()
                        .flatMap(value ->
                                Stream.of(property.is(value), property.lessThan(value), property.greaterThan(value))));
    }

    private static void persistRows(EntityManager manager) {
        int id = 0;
        for (LocalDateTime time : Berlin.LOCAL_MOMENTS) {
            Shift shift = new Shift();
            shift.id = (long) id;
            shift.edited = time;
            shift.created = shift.zoneless = Berlin.MOMENTS.get(id % Berlin.MOMENTS.size());
            shift.legacy = Date.from(shift.created);
            shift.sent = shift.created.atOffset(ZoneOffset.UTC);
            shift.opens = shift.closes = TIMES.get(id % TIMES.size());
            shift.due = DAYS.get(id++ % DAYS.size());
            manager.persist(shift);
        }
        // As another program writes them: also the times that this JVM never would.
        List<LocalDateTime> foreign = new ArrayList<>(Berlin.LOCAL_MOMENTS);
        foreign.add(LocalDateTime.parse("2026-10-25T00:30:00"));
        for (LocalDateTime time : foreign) {
            String literal = "timestamp '" + time.format(DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss")) + "'";
            manager.createNativeQuery("insert into Shift (id, edited, legacy, zoneless) values ("
                            + String.join(", ", String.valueOf(id++), literal, literal, literal) + ")")
                    .executeUpdate();
        }
    }
}
