package dev.gate.spring.internal.queries;

import static dev.gate.Condition.where;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.gate.Condition;
import dev.gate.Denial;
import dev.gate.Gate;
import dev.gate.Property;
import dev.gate.ValueSet;
import dev.gate.spring.internal.queries.WalksTest.Tables.Edge;
import dev.gate.spring.internal.queries.WalksTest.Tables.Shelf;
import dev.gate.spring.internal.queries.WalksTest.Tables.Team;
import dev.gate.spring.jpa.GateSpecifications;
import dev.gate.spring.support.Database;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.Index;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Table;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.hibernate.annotations.SQLRestriction;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.springframework.data.jpa.repository.support.SimpleJpaRepository;

/** Walks over a link table that are deep, wide or full of cycles. Each shape has a range of nodes to itself. */
class WalksTest {

    private static final long CHAIN = 0;
    private static final long RING = 10_000;
    private static final long LADDER = 20_000;
    private static final long STAR = 100_000;

    @Nested
    class OnH2 extends Contract {
        OnH2() {
            super(Database.Kind.H2, "(select x n from system_range(0, %d))");
        }
    }

    @Nested
    class OnMariaDb extends Contract {
        OnMariaDb() {
            super(Database.Kind.MARIADB, "(select cast(seq as signed) n from seq_0_to_%d)");
        }
    }

    @Nested
    class OnPostgres extends Contract {
        OnPostgres() {
            super(Database.Kind.POSTGRES, "(select generate_series(0, %d) n)");
        }

        @Test
        void walkOverTooManyRowsIsRefused() {
            link(1_000_000, 500_001, "0", "n + 1");

            assertThatIllegalStateException()
                    .isThrownBy(from(1_000_000)::values)
                    .withMessageContainingAll("Edge.source", "500000 rows");
        }
    }

    @TestInstance(TestInstance.Lifecycle.PER_CLASS)
    abstract static class Contract {

        private final Database.Kind kind;
        private final String numbers;
        private Database database;
        private Store store;
        private long ids;

        Contract(Database.Kind kind, String numbers) {
            this.kind = kind;
            this.numbers = numbers;
        }

        @BeforeAll
        void fill() {
            database = kind.create();
            store = new Store(database, Map.of(), Tables.class, manager -> {});
            link(CHAIN, 1_100, "n", "n + 1");
            link(RING, 77, "n", "mod(n + 1, 77)");
            // Each of two nodes leads to both on the next rung, and the last rung back to the first.
            link(LADDER, 400, "(n - mod(n, 2)) / 2", "mod((n - mod(n, 4)) / 2 + 2 + mod(n, 2), 200)");
            link(STAR, 35_000, "0", "n + 1");
        }

        void link(long base, int count, String source, String target) {
            database.jdbc()
                    .execute("insert into Edge (id, source, target) select %d + n, %d + %s, %d + %s from %s numbers"
                            .formatted(ids, base, source, base, target, numbers.formatted(count - 1)));
            ids += count;
        }

        @AfterAll
        void drop() {
            if (store != null) {
                store.close();
            }
        }

        @Test
        void cycleEndsTheWalk() {
            assertThat(from(RING + 5).values()).containsExactlyInAnyOrderElementsOf(range(RING, 77));
            assertThat(from(RING + 5).contains(RING + 4)).isTrue();
            assertThat(from(CHAIN).contains(RING)).isFalse();
        }

        @Test
        void forksDoNotMultiply() {
            assertThat(from(LADDER).values()).containsExactlyInAnyOrderElementsOf(range(LADDER, 200));
        }

        @Test
        void walkOfAThousandStepsIsWholeAndALongerOneIsRefused() {
            assertThat(from(100).values()).containsExactlyInAnyOrderElementsOf(range(100, 1_001));
            assertThat(from(0).contains(1_000L)).isTrue();
            assertThatIllegalStateException()
                    .isThrownBy(from(99)::values)
                    .withMessageContainingAll("Edge.source", "1000 steps");
            assertThatIllegalStateException().isThrownBy(() -> from(0).contains(1_001L));
        }

        @Test
        void longerWalkInAListIsRefusedUnlessTheDatabaseTakesItWhole() {
            Condition<Edge> tooLong = where(Edge::getTarget).in(from(0));

            if (kind == Database.Kind.POSTGRES) {
                assertThat(count(tooLong)).isEqualTo(1_100);
            } else {
                assertThatIllegalStateException()
                        .isThrownBy(() -> count(tooLong))
                        .withMessageContaining("1000 steps");
            }
        }

        @Test
        void listFollowsCyclesForksAndAWalkThatStartsFromAnother() {
            ValueSet<Long> again =
                    store.subqueries().reachable(from(1_090), Edge.class, Edge::getSource, Edge::getTarget);

            assertThat(count(where(Edge::getTarget).in(from(RING + 5)))).isEqualTo(77);
            assertThat(count(where(Edge::getTarget).in(from(LADDER)))).isEqualTo(400);
            assertThat(count(where(Edge::getSource).in(again))).isEqualTo(10);
        }

        @Test
        void keysMayBeUuids() {
            UUID top = new UUID(0, 0);
            ValueSet<UUID> children = store.subqueries()
                    .select(Team.class, Team::getId, where(Team::getParentId).is(top));
            ValueSet<UUID> below = store.subqueries().reachable(children, Team.class, Team::getParentId, Team::getId);
            try (EntityManager manager = store.entities.createEntityManager()) {
                manager.getTransaction().begin();
                LongStream.of(1, 2, 3, 7).forEach(n -> manager.persist(Team.of(new UUID(0, n), new UUID(0, n - 1))));
                manager.getTransaction().commit();

                assertThat(new SimpleJpaRepository<Team, UUID>(Team.class, manager)
                                .count(GateSpecifications.<Team>of(
                                        where(Team::getId).in(below))))
                        .isEqualTo(3);
            }
            assertThat(LongStream.of(0, 3, 7).mapToObj(n -> below.contains(new UUID(0, n))))
                    .containsExactly(false, true, false);
        }

        @Test
        void keyMayLieBehindALazyRelationToRestrictedRows() {
            database.jdbc()
                    .execute("insert into Shelf (id, parent_id, trashed) values "
                            + "(1, null, false), (2, 1, false), (3, 2, false), (4, 2, true), (5, 4, false)");
            Property<Shelf, Long> parent = where(Shelf::getParent).then(Shelf::getId);
            ValueSet<Long> parents = store.subqueries().select(Shelf.class, parent, Condition.always());
            ValueSet<Long> below =
                    store.subqueries().reachable(ValueSet.of(List.of(1L)), Shelf.class, parent, where(Shelf::getId));

            assertThat(parents.values()).containsExactlyInAnyOrder(1L, 2L, 4L);
            assertThat(below.values()).containsExactlyInAnyOrder(1L, 2L, 3L);
            assertThat(Stream.of(2L, 3L, 5L).map(parents::contains)).containsExactly(true, false, false);
            assertThat(Stream.of(3L, 4L, 5L).map(below::contains)).containsExactly(true, false, false);
            try (EntityManager manager = store.entities.createEntityManager()) {
                assertThat(new SimpleJpaRepository<Shelf, Long>(Shelf.class, manager)
                                .findAll(GateSpecifications.<Shelf>of(parent.in(below))))
                        .map(Shelf::getId)
                        .containsExactlyInAnyOrder(2L, 3L);
            }
        }

        @Test
        void refusalForALaterModelDoesNotChangeTheAnswerForAnEarlierOne() {
            Gate gate = store.builder()
                    .defineCondition(
                            "view",
                            String.class,
                            Edge.class,
                            user -> where(Edge::getTarget).in(from(0)))
                    .build()
                    .forUser("ann");
            Edge foreign = new Edge();
            foreign.target = RING;
            Edge tooDeep = new Edge();
            tooDeep.target = 1_100L;

            assertThat(catchThrowable(() -> gate.authorizeEach("view", List.of(foreign, tooDeep))))
                    .isInstanceOf(Denial.class);
        }

        @Test
        void setMayHaveMoreValuesThanAQueryHasParameters() {
            Condition<Edge> inStar = where(Edge::getTarget).in(from(STAR));

            assertThat(count(inStar)).isEqualTo(35_000);
            assertThat(count(where(Edge::getTarget).in(ValueSet.of(range(STAR, 35_001)))))
                    .isEqualTo(35_000);
            assertThat(count(inStar.negate().and(where(Edge::getSource).atMost(STAR))))
                    .isEqualTo(1_100 + 77 + 400);
        }

        @Test
        void bulkDeleteMayReadItsOwnTableInASubqueryExceptOnMariaDb() {
            var ring = GateSpecifications.<Edge>of(where(Edge::getSource)
                    .in(store.subqueries()
                            .select(
                                    Edge.class,
                                    Edge::getTarget,
                                    where(Edge::getSource).in(range(RING, 10)))));
            Function<SimpleJpaRepository<Edge, Long>, Long> delete =
                    edges -> edges.delete((root, statement, builder) -> ring.toPredicate(root, null, builder));

            if (kind == Database.Kind.MARIADB) {
                assertThatIllegalArgumentException()
                        .isThrownBy(() -> withRollback(delete))
                        .withMessageContaining("its own table");
            } else {
                assertThat(withRollback(delete)).isEqualTo(10);
            }
        }

        ValueSet<Long> from(long node) {
            return store.subqueries()
                    .reachable(ValueSet.of(List.of(node)), Edge.class, Edge::getSource, Edge::getTarget);
        }

        private long count(Condition<Edge> condition) {
            return withRollback(edges -> edges.count(GateSpecifications.<Edge>of(condition)));
        }

        private long withRollback(Function<SimpleJpaRepository<Edge, Long>, Long> work) {
            try (EntityManager manager = store.entities.createEntityManager()) {
                manager.getTransaction().begin();
                try {
                    return work.apply(new SimpleJpaRepository<>(Edge.class, manager));
                } finally {
                    manager.getTransaction().rollback();
                }
            }
        }

        private static List<Long> range(long first, int count) {
            return LongStream.range(first, first + count).boxed().toList();
        }
    }

    static final class Tables {

        private Tables() {}

        @Entity(name = "Shelf")
        @SQLRestriction("trashed = false")
        public static class Shelf {
            @Id
            Long id;

            @ManyToOne(fetch = FetchType.LAZY)
            Shelf parent;

            boolean trashed;

            public Long getId() {
                return id;
            }

            public Shelf getParent() {
                return parent;
            }
        }

        @Entity(name = "Team")
        public static class Team {
            @Id
            UUID id;

            UUID parentId;

            static Team of(UUID id, UUID parentId) {
                Team team = new Team();
                team.id = id;
                team.parentId = parentId;
                return team;
            }

            public UUID getId() {
                return id;
            }

            public UUID getParentId() {
                return parentId;
            }
        }

        @Entity(name = "Edge")
        @Table(indexes = {@Index(columnList = "source"), @Index(columnList = "target")})
        public static class Edge {
            @Id
            Long id;

            Long source;
            Long target;

            public Long getSource() {
                return source;
            }

            public Long getTarget() {
                return target;
            }
        }
    }
}
