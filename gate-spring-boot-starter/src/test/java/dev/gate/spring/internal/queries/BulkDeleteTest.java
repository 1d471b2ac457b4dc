package dev.gate.spring.internal.queries;

import static dev.gate.Condition.where;
import static dev.gate.Condition.whereAny;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.gate.Condition;
import dev.gate.spring.jpa.GateSpecifications;
import dev.gate.spring.jpa.Subqueries;
import dev.gate.spring.support.Database;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.Column;
import jakarta.persistence.ConstraintMode;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.ForeignKey;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.SecondaryTable;
import jakarta.persistence.Table;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.criteria.Subquery;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.hibernate.annotations.Formula;
import org.hibernate.annotations.SQLRestriction;
import org.hibernate.annotations.Subselect;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.data.jpa.domain.Specification;
import org.springframework.data.jpa.repository.support.SimpleJpaRepository;

/** The less obvious ways in which a condition reads a table that the delete empties first. */
class BulkDeleteTest {

    @Entity(name = "Reader")
    @SQLRestriction("id > 0")
    public static class Reader {
        @Id
        Long id;

        boolean active;

        @ManyToMany(mappedBy = "readers")
        Set<Book> books = new HashSet<>();

        public boolean isActive() {
            return active;
        }

        public Set<Book> getBooks() {
            return books;
        }
    }

    @Entity(name = "Loan")
    @Subselect("select book, reader from loans")
    public static class Loan {
        @Id
        Long book;
    }

    @Entity(name = "Review")
    @Table(name = "reviews")
    @SQLRestriction("book in (select l.book from loans l)")
    public static class Review {
        @Id
        Long book;

        public Long getBook() {
            return book;
        }
    }

    @Embeddable
    public static class Contents {
        @ElementCollection
        @CollectionTable(name = "terms")
        Set<String> terms = new HashSet<>();

        public Set<String> getTerms() {
            return terms;
        }
    }

    @Entity(name = "Book")
    public static class Book {
        @Id
        Long id;

        @ManyToOne(fetch = FetchType.LAZY)
        Reader owner;

        @ManyToMany
        @JoinTable(
                name = "loans",
                joinColumns = @JoinColumn(name = "book"),
                inverseJoinColumns = @JoinColumn(name = "reader"))
        Set<Reader> readers = new HashSet<>();

        @OneToMany
        @JoinColumn(
                name = "book",
                insertable = false,
                updatable = false,
                foreignKey = @ForeignKey(ConstraintMode.NO_CONSTRAINT))
        Set<Loan> loans = new HashSet<>();

        @OneToMany
        @JoinColumn(
                name = "book",
                insertable = false,
                updatable = false,
                foreignKey = @ForeignKey(ConstraintMode.NO_CONSTRAINT))
        Set<Review> reviews = new HashSet<>();

        @Formula("(select count(*) from loans l where l.book = id)")
        Long lent;

        @Formula("id * 2")
        Long shelf;

        @Embedded
        Contents contents;

        public Long getId() {
            return id;
        }

        public Contents getContents() {
            return contents;
        }

        public Reader getOwner() {
            return owner;
        }

        public Set<Loan> getLoans() {
            return loans;
        }

        public Set<Review> getReviews() {
            return reviews;
        }

        public Long getLent() {
            return lent;
        }

        public Long getShelf() {
            return shelf;
        }
    }

    @Entity(name = "Room")
    @Inheritance(strategy = InheritanceType.JOINED)
    @SecondaryTable(name = "sizes")
    public static class Room {
        @Id
        Long id;

        @Column(table = "sizes")
        Integer seats;

        @ManyToOne(fetch = FetchType.LAZY)
        Reader keeper;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(foreignKey = @ForeignKey(ConstraintMode.NO_CONSTRAINT))
        Hall hall;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinTable(name = "cleaners")
        Reader cleaner;

        public Long getId() {
            return id;
        }

        public Reader getCleaner() {
            return cleaner;
        }

        public Integer getSeats() {
            return seats;
        }

        public Reader getKeeper() {
            return keeper;
        }

        public Hall getHall() {
            return hall;
        }
    }

    @Entity(name = "Hall")
    public static class Hall extends Room {
        Integer doors;

        public Integer getDoors() {
            return doors;
        }
    }

    @ParameterizedTest
    @EnumSource(Database.Kind.class)
    void deleteIsRefusedWhereItWouldChangeItsOwnConditionAndElseRemovesTheListedRows(Database.Kind kind) {
        try (Store store = new Store(kind, BulkDeleteTest.class, BulkDeleteTest::persistRows)) {
            assertRefused(store, Reader.class, whereAny(Reader::getBooks, Condition.always()));
            assertRefused(store, Book.class, where(Book::getOwner).thenAny(Reader::getBooks, Condition.always()));
            assertRefused(store, Book.class, where(Book::getLent).atLeast(1L));
            assertRefused(store, Book.class, whereAny(Book::getLoans, Condition.always()));
            assertRefused(store, Book.class, whereAny(Book::getReviews, Condition.always()));
            assertRefused(
                    store,
                    Room.class,
                    where(Room::getHall).then(Hall::getDoors).is(1).negate());
            assertRefused(
                    store,
                    Room.class,
                    where(Room::getCleaner).then(Reader::isActive).is(true));
            assertRefused(store, Book.class, where(Book::getContents).thenAny(Contents::getTerms, Condition.always()));
            Subqueries sets = store.subqueries();
            assertRefused(
                    store,
                    Book.class,
                    where(Book::getId).in(sets.select(Review.class, Review::getBook, Condition.always())));
            assertRefused(
                    store, Room.class, where(Room::getId).in(sets.select(Hall.class, Hall::getId, Condition.always())));

            assertDeletes(
                    store,
                    Book.class,
                    where(Book::getOwner).then(Reader::isActive).is(true));
            assertDeletes(store, Book.class, where(Book::getShelf).is(2L));
            assertDeletes(store, Room.class, where(Room::getSeats).is(1));
            assertDeletes(store, Room.class, where(Room::getSeats).isNull());
            assertDeletes(
                    store,
                    Room.class,
                    where(Room::getKeeper).then(Reader::isActive).is(true));
            assertDeletes(store, Room.class, where(Room::getKeeper).thenAny(Reader::getBooks, Condition.always()));
            assertDeletes(store, Hall.class, where(Hall::getDoors).is(1));
        }
    }

    @Test
    void conditionInTheApplicationsSubqueryMayNotReadWhatTheOuterDeleteEmpties() {
        Specification<Room> kept =
                GateSpecifications.of(where(Room::getKeeper).thenAny(Reader::getBooks, Condition.always()));
        try (Store store = new Store(Database.Kind.H2, BulkDeleteTest.class, BulkDeleteTest::persistRows);
                EntityManager manager = store.entities.createEntityManager()) {
            var books = new SimpleJpaRepository<Book, Long>(Book.class, manager);
            manager.getTransaction().begin();

            assertThatIllegalArgumentException()
                    .isThrownBy(() -> books.delete((book, delete, builder) -> {
                        Subquery<Long> rooms = delete.subquery(Long.class);
                        Root<Room> room = rooms.from(Room.class);
                        return book.get("id")
                                .in(rooms.select(room.get("id")).where(kept.toPredicate(room, null, builder)));
                    }))
                    .withMessageContaining("the table loans");
            manager.getTransaction().rollback();
        }
    }

    private static <T> void assertRefused(Store store, Class<T> type, Condition<T> condition) {
        try (EntityManager manager = store.entities.createEntityManager()) {
            manager.getTransaction().begin();
            try {
                assertThat(store.statements.during(() -> assertThatIllegalArgumentException()
                                .as("%s", condition)
                                .isThrownBy(() -> delete(new SimpleJpaRepository<T, Long>(type, manager), condition))
                                .withMessageContaining("bulk delete")))
                        .isEmpty();
            } finally {
                manager.getTransaction().rollback();
            }
        }
    }

    private static <T> void assertDeletes(Store store, Class<T> type, Condition<T> condition) {
        try (EntityManager manager = store.entities.createEntityManager()) {
            var rows = new SimpleJpaRepository<T, Long>(type, manager);
            manager.getTransaction().begin();
            try {
                List<T> kept =
                        rows.findAll().stream().filter(condition.negate()::test).toList();

                assertThat(delete(rows, condition)).as("%s", condition).isPositive();
                assertThat(rows.findAll()).as("%s", condition).isNotEmpty().containsExactlyInAnyOrderElementsOf(kept);
            } finally {
                manager.getTransaction().rollback();
            }
        }
    }

    private static <T> long delete(SimpleJpaRepository<T, Long> rows, Condition<T> condition) {
        Specification<T> scope = GateSpecifications.of(condition);
        return rows.delete((root, delete, builder) -> scope.toPredicate(root, null, builder));
    }

    private static void persistRows(EntityManager manager) {
        for (int number = 1; number <= 2; number++) {
            Reader reader = new Reader();
            reader.id = (long) number;
            reader.active = number == 1;
            Book book = new Book();
            book.id = reader.id;
            book.owner = reader;
            book.readers.add(reader);
            Hall hall = new Hall();
            hall.id = reader.id;
            hall.doors = hall.seats = number;
            hall.keeper = reader;
            Room room = new Room();
            room.id = 10 + reader.id;
            room.hall = hall;
            List.of(reader, book, hall, room).forEach(manager::persist);
        }
    }
}
