package dev.gate.spring.internal.queries;

import static dev.gate.Condition.where;
import static dev.gate.Condition.whereAny;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.gate.Condition;
import dev.gate.ValueSet;
import dev.gate.spring.internal.queries.Models.Article;
import dev.gate.spring.internal.queries.UnknownMappingsTest.Documents.Sound;
import dev.gate.spring.internal.queries.UnknownMappingsTest.Documents.Speaker;
import dev.gate.spring.jpa.GateSpecifications;
import dev.gate.spring.support.Database;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.DiscriminatorColumn;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.hibernate.annotations.AnyDiscriminatorValue;
import org.hibernate.annotations.AnyKeyJavaClass;
import org.hibernate.annotations.JavaType;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.annotations.ManyToAny;
import org.hibernate.annotations.SQLSelect;
import org.hibernate.type.SqlTypes;
import org.hibernate.type.descriptor.java.StringJavaType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.data.jpa.repository.support.SimpleJpaRepository;

/** Mappings by which the columns alone do not tell what is loaded. */
class UnknownMappingsTest {

    private static Store store;

    public static class OwnString extends StringJavaType {
        private static final long serialVersionUID = 1L;
    }

    @Embeddable
    @DiscriminatorColumn(name = "shape")
    public static class Shape {
        Integer width;
    }

    @Embeddable
    public static class Circle extends Shape {}

    @Embeddable
    public static class Warranty {
        Integer years;

        @OneToOne(mappedBy = "covered")
        Gadget spare;
    }

    /** Apart, since Hibernate 6 cannot map it on H2. */
    static final class Documents {

        @Embeddable
        public record Sound(Integer volume) {}

        @Embeddable
        public static class Cabinet {
            @Embedded
            @JdbcTypeCode(SqlTypes.JSON)
            Sound echo;
        }

        @Entity(name = "Speaker")
        public static class Speaker {
            @Id
            Long id;

            @Embedded
            @JdbcTypeCode(SqlTypes.JSON)
            Sound sound;

            @Embedded
            Cabinet cabinet;

            public Cabinet getCabinet() {
                return cabinet;
            }

            public Sound getSound() {
                return sound;
            }
        }
    }

    @Entity(name = "Gadget")
    public static class Gadget {
        @Id
        Long id;

        @JavaType(OwnString.class)
        String label;

        @Embedded
        Shape shape;

        @ElementCollection
        @Convert(converter = Models.Defaulted.class)
        Set<String> themes;

        @ManyToAny
        @AnyKeyJavaClass(Long.class)
        @AnyDiscriminatorValue(discriminator = "G", entity = Gadget.class)
        @Column(name = "kind")
        @JoinTable(name = "extras", inverseJoinColumns = @JoinColumn(name = "extra"))
        List<Object> extras;

        @OneToMany
        @JoinColumn(name = "whole")
        @SQLSelect(sql = "select * from Gadget where whole = ? and id > 1")
        List<Gadget> parts;

        @Embedded
        Warranty warranty;

        @OneToOne
        Gadget covered;

        public Warranty getWarranty() {
            return warranty;
        }

        public Serializable getId() {
            return id;
        }

        public String getLabel() {
            return label;
        }

        public Shape getShape() {
            return shape;
        }

        public Set<String> getThemes() {
            return themes;
        }

        public List<Object> getExtras() {
            return extras;
        }

        public List<Gadget> getParts() {
            return parts;
        }
    }

    /** Each value is in a column of another type than its own. */
    @Entity(name = "Misfit")
    public static class Misfit {
        @Id
        Long id;

        @JdbcTypeCode(SqlTypes.VARCHAR)
        Long serial;

        @JdbcTypeCode(SqlTypes.NUMERIC)
        Double weight;

        @JdbcTypeCode(SqlTypes.INTEGER)
        String code;

        @JdbcTypeCode(SqlTypes.UUID)
        String token;

        @JdbcTypeCode(SqlTypes.TIMESTAMP)
        @Column(columnDefinition = "timestamp")
        LocalDate due;

        @JdbcTypeCode(SqlTypes.DATE)
        LocalDateTime edited;

        @JdbcTypeCode(SqlTypes.DATE)
        Instant created;

        @JdbcTypeCode(SqlTypes.TIMESTAMP)
        LocalTime opens;

        public Long getSerial() {
            return serial;
        }

        public Double getWeight() {
            return weight;
        }

        public String getToken() {
            return token;
        }

        public String getCode() {
            return code;
        }

        public LocalDate getDue() {
            return due;
        }

        public LocalDateTime getEdited() {
            return edited;
        }

        public Instant getCreated() {
            return created;
        }

        public LocalTime getOpens() {
            return opens;
        }
    }

    @BeforeAll
    static void create() {
        store = new Store(Database.Kind.H2, UnknownMappingsTest.class, manager -> {});
    }

    @AfterAll
    static void drop() {
        store.close();
    }

    static Stream<Arguments> conditions() {
        return Stream.of(
                Arguments.of(where(Gadget::getId).is(1), "the attribute holds Long"),
                Arguments.of(where(Gadget::getLabel).is("text"), "type of its own"),
                Arguments.of(where(Gadget::getShape).isNull(), "columns do not tell"),
                Arguments.of(where(Gadget::getWarranty).isNull(), "spare lies in another table"),
                Arguments.of(whereAny(Gadget::getThemes, Condition.always()), "turns null into a value"),
                Arguments.of(whereAny(Gadget::getExtras, Condition.always()), "its elements are no rows"),
                Arguments.of(whereAny(Gadget::getParts, Condition.always()), "@SQLSelect"));
    }

    @ParameterizedTest
    @MethodSource("conditions")
    void conditionOnItIsRefused(Condition<Gadget> condition, String reason) {
        assertRefused(store, Gadget.class, condition, reason);
    }

    static Stream<Condition<Misfit>> misfits() {
        return Stream.of(
                where(Misfit::getSerial).is(9L),
                where(Misfit::getSerial)
                        .in(ValueSet.of(LongStream.range(0, 1_100).boxed().toList())),
                where(Misfit::getWeight).is(0.1),
                where(Misfit::getCode).is("01"),
                where(Misfit::getCode)
                        .in(ValueSet.of(LongStream.range(0, 1_100)
                                .mapToObj(number -> "0" + number)
                                .toList())),
                where(Misfit::getToken)
                        .in(ValueSet.of(LongStream.range(0, 1_100)
                                .mapToObj(number ->
                                        new UUID(-1, number).toString().toUpperCase(Locale.ROOT))
                                .toList())),
                where(Misfit::getDue).is(LocalDate.EPOCH),
                where(Misfit::getEdited).is(LocalDateTime.of(2026, 1, 1, 12, 0)),
                where(Misfit::getCreated).is(Instant.EPOCH),
                where(Misfit::getOpens).is(LocalTime.NOON));
    }

    @ParameterizedTest
    @MethodSource("misfits")
    void valueInAColumnOfAnotherTypeIsRefused(Condition<Misfit> condition) {
        assertRefused(store, Misfit.class, condition, "otherwise than Java does");
    }

    /** There, many values travel as one array. */
    @Test
    void valueInAColumnOfAnotherTypeIsRefusedOnPostgresToo() {
        try (Store postgres = new Store(Database.Kind.POSTGRES, UnknownMappingsTest.class, manager -> {})) {
            misfits()
                    .forEach(condition -> assertRefused(postgres, Misfit.class, condition, "otherwise than Java does"));
        }
    }

    @Test
    void embeddedObjectThatIsStoredAsJsonIsRefused() {
        try (Store json = new Store(Database.Kind.POSTGRES, Documents.class, manager -> {})) {
            assertRefused(json, Speaker.class, where(Speaker::getSound).isNull(), "in one column");
            assertRefused(json, Speaker.class, where(Speaker::getCabinet).isNull(), "in one column");
            assertRefused(
                    json,
                    Speaker.class,
                    where(Speaker::getSound).then(Sound::volume).is(1),
                    "in one column");
        }
    }

    @Test
    void embeddedObjectThatMayBeLoadedEmptyIsRefused() {
        var settings = Map.of("hibernate.create_empty_composites.enabled", true);
        try (Store empty = new Store(Database.Kind.H2.create(), settings, Models.class, manager -> {})) {
            assertRefused(empty, Article.class, where(Article::getPlace).isNull(), "create_empty_composites");
        }
    }

    private static <T> void assertRefused(Store store, Class<T> type, Condition<T> condition, String reason) {
        try (EntityManager manager = store.entities.createEntityManager()) {
            var rows = new SimpleJpaRepository<T, Long>(type, manager);

            assertThatIllegalArgumentException()
                    .isThrownBy(() -> rows.count(GateSpecifications.<T>of(condition)))
                    .withMessageContainingAll("Cannot query by", reason);
        }
    }
}
