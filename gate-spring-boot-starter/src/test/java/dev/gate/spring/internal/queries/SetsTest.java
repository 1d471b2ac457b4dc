package dev.gate.spring.internal.queries;

import static dev.gate.Condition.where;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.gate.Condition;
import dev.gate.ValueSet;
import dev.gate.spring.internal.relationships.JpaSubqueries;
import dev.gate.spring.jpa.GateSpecifications;
import dev.gate.spring.jpa.Subqueries;
import dev.gate.spring.support.Database;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Convert;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.data.jpa.repository.support.SimpleJpaRepository;

/** Sets whose values the database cannot compare with a column as they are stored. */
class SetsTest {

    /** It stores a number as its opposite, and takes no null. */
    public static class Negated implements AttributeConverter<Long, Long> {
        @Override
        public Long convertToDatabaseColumn(Long value) {
            return -value;
        }

        @Override
        public Long convertToEntityAttribute(Long stored) {
            return convertToDatabaseColumn(stored);
        }
    }

    @Embeddable
    public record Link(Long target) {}

    @Entity(name = "Node")
    public static class Node {
        @Id
        Long id;

        Long successor;

        /** The same number as the successor. */
        @Convert(converter = Negated.class)
        Long mirrored;

        String label;

        /** It has one, to the successor. */
        @ElementCollection
        List<Link> links;

        public List<Link> getLinks() {
            return links;
        }

        public Long getId() {
            return id;
        }

        public Long getSuccessor() {
            return successor;
        }

        public Long getMirrored() {
            return mirrored;
        }

        public String getLabel() {
            return label;
        }
    }

    /** The nodes -3 to 3, each with its id as its label. Each leads to the one that lies so much further. */
    private static Store nodes(Database.Kind kind, int step) {
        return new Store(kind, SetsTest.class, manager -> {
            for (long id = -3; id <= 3; id++) {
                Node node = new Node();
                node.id = id;
                node.successor = node.mirrored = id + step;
                node.label = String.valueOf(id);
                node.links = List.of(new Link(id + step));
                manager.persist(node);
            }
        });
    }

    @ParameterizedTest
    @EnumSource(Database.Kind.class)
    void keysThatAreStoredInAnotherFormCountByTheirValues(Database.Kind kind) {
        try (Store store = nodes(kind, 1)) {
            Subqueries sets = store.subqueries();
            Condition<Node> first = where(Node::getId).is(1L);
            ValueSet<Long> one = ValueSet.of(List.of(1L));

            assertListed(store, where(Node::getId).in(sets.select(Node.class, Node::getMirrored, first)), 2L);
            assertListed(store, where(Node::getMirrored).in(sets.select(Node.class, Node::getId, first)), 0L);
            ValueSet<Long> two = sets.select(Node.class, Node::getMirrored, first);
            assertListed(
                    store,
                    where(Node::getId).in(sets.reachable(two, Node.class, Node::getId, Node::getSuccessor)),
                    2L,
                    3L);
            assertListed(
                    store,
                    where(Node::getId).in(sets.reachable(one, Node.class, Node::getId, Node::getMirrored)),
                    1L,
                    2L,
                    3L);
            assertListed(
                    store,
                    where(Node::getId).in(sets.reachable(one, Node.class, Node::getMirrored, Node::getId)),
                    -3L,
                    -2L,
                    -1L,
                    0L,
                    1L);
        }
    }

    @ParameterizedTest
    @EnumSource(Database.Kind.class)
    void manyValuesAreConvertedAndTextAmongThemStaysText(Database.Kind kind) {
        try (Store store = nodes(kind, 1)) {
            assertListed(store, where(Node::getMirrored).in(fromTwoOn(number -> number)), 1L, 2L, 3L);
            assertListed(store, where(Node::getLabel).in(fromTwoOn(number -> number == 2 ? "2" : "0" + number)), 2L);
        }
    }

    @ParameterizedTest
    @EnumSource(Database.Kind.class)
    void setOfAnotherPersistenceUnitIsReadFromItsOwnDatabase(Database.Kind kind) {
        try (Store store = nodes(kind, 1);
                Store other = nodes(Database.Kind.H2, 2)) {
            ValueSet<Long> next = other.subqueries()
                    .select(Node.class, Node::getSuccessor, where(Node::getId).is(1L));

            assertListed(store, where(Node::getId).in(next), 3L);
            assertListed(store, where(Node::getId).in(fromOne(other.subqueries())), 1L, 3L);
        }
    }

    /** A check asks a walk only about the values that its row has, and must gather those from each use of the walk. */
    @Test
    void walkThatASelectUsesTwiceIsAskedAboutTheValuesOfBothUses() {
        try (Store store = nodes(Database.Kind.H2, 1)) {
            Subqueries sets = store.subqueries();
            ValueSet<Long> walk = fromOne(sets);
            Condition<Node> reached = where(Node::getId).in(walk);
            Function<Condition<Node>, Condition<Node>> reachedAndNot =
                    other -> where(Node::getId).in(sets.select(Node.class, Node::getId, reached.and(other.negate())));

            assertListed(store, reachedAndNot.apply(where(Node::getSuccessor).in(walk)));
            assertListed(
                    store,
                    reachedAndNot.apply(Condition.whereAny(
                            Node::getLinks, where(Link::target).in(walk))));
            assertListed(
                    store,
                    reachedAndNot.apply(where(Node::getSuccessor).in(sets.select(Node.class, Node::getId, reached))),
                    3L);
        }
    }

    @Test
    void entityOfSeveralPersistenceUnitsIsReadFromThePrimaryOneOrRefused() {
        try (Store first = nodes(Database.Kind.H2, 1);
                Store second = nodes(Database.Kind.H2, 2)) {
            assertThat(fromOne(over(first, second, true)).values()).containsExactlyInAnyOrder(1L, 3L, 5L);
            assertThatIllegalArgumentException()
                    .isThrownBy(fromOne(over(first, second, false))::values)
                    .withMessageContaining("@Primary");
        }
    }

    private static Subqueries over(Store first, Store second, boolean secondIsPrimary) {
        var beans = new DefaultListableBeanFactory();
        var last = new RootBeanDefinition(EntityManagerFactory.class, () -> second.entities);
        last.setPrimary(secondIsPrimary);
        beans.registerBeanDefinition("first", new RootBeanDefinition(EntityManagerFactory.class, () -> first.entities));
        beans.registerBeanDefinition("second", last);
        return new JpaSubqueries(beans);
    }

    private static ValueSet<Long> fromOne(Subqueries sets) {
        return sets.reachable(ValueSet.of(List.of(1L)), Node.class, Node::getId, Node::getSuccessor);
    }

    /** More than are sent as parameters where there is another way. */
    private static <V> ValueSet<V> fromTwoOn(LongFunction<V> value) {
        return ValueSet.of(LongStream.range(2, 1_100).mapToObj(value).toList());
    }

    private static void assertListed(Store store, Condition<Node> condition, Long... ids) {
        try (EntityManager manager = store.entities.createEntityManager()) {
            var nodes = new SimpleJpaRepository<Node, Long>(Node.class, manager);

            assertThat(nodes.findAll(GateSpecifications.<Node>of(condition)))
                    .map(Node::getId)
                    .containsExactlyInAnyOrder(ids);
            assertThat(nodes.findAll().stream().filter(condition::test))
                    .map(Node::getId)
                    .containsExactlyInAnyOrder(ids);
        }
    }
}
