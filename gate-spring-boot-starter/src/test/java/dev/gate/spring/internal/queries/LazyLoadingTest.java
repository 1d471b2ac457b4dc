package dev.gate.spring.internal.queries;

import static dev.gate.Condition.whereAny;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.Condition;
import dev.gate.Gate;
import dev.gate.spring.support.Database;
import jakarta.persistence.Access;
import jakarta.persistence.AccessType;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityResult;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.OneToMany;
import jakarta.persistence.SqlResultSetMapping;
import jakarta.persistence.Transient;
import java.util.List;
import org.hibernate.annotations.SQLSelect;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** A check loads what the application's own code would get, also in a session that Spring does not know. */
class LazyLoadingTest {

    private static Store store;

    /** It holds only its books that are not withdrawn, which a join cannot tell. */
    @Entity(name = "Shelf")
    public static class Shelf {
        @Id
        Long id;

        @Transient
        List<Book> books;

        public Long getId() {
            return id;
        }

        @Access(AccessType.PROPERTY)
        @OneToMany
        @JoinColumn(name = "shelf")
        @SQLSelect(
                sql = "select * from Book where shelf = ? and not withdrawn",
                resultSetMapping = @SqlResultSetMapping(name = "", entities = @EntityResult(entityClass = Book.class)))
        public List<Book> getBooks() {
            return books;
        }

        public void setBooks(List<Book> books) {
            this.books = books;
        }
    }

    @Entity(name = "Book")
    public static class Book {
        @Id
        Long id;

        boolean withdrawn;
    }

    public static class Rules {

        public Condition<Shelf> browse(String user) {
            return whereAny(Shelf::getBooks, Condition.always());
        }
    }

    @BeforeAll
    static void create() {
        store = new Store(
                Database.Kind.H2,
                LazyLoadingTest.class,
                manager -> List.of(
                                "insert into Shelf (id) values (1), (2)",
                                "insert into Book (id, shelf, withdrawn) values (1, 1, false), (2, 2, true)")
                        .forEach(sql -> manager.createNativeQuery(sql).executeUpdate()));
    }

    @AfterAll
    static void drop() {
        store.close();
    }

    private static Gate gate() {
        return store.builder().policy(Shelf.class, new Rules()).build().forUser("ann");
    }

    @Test
    void collectionWithALoaderOfItsOwnHasOnlyWhatThatLoads() {
        List<Shelf> detached;
        try (EntityManager manager = store.entities.createEntityManager()) {
            detached = shelvesOf(manager);
            manager.clear();

            assertThat(gate().filter("browse", shelvesOf(manager)))
                    .map(Shelf::getId)
                    .containsExactly(1L);
        }
        assertThat(gate().filter("browse", detached)).map(Shelf::getId).containsExactly(1L);
    }

    @Test
    void referenceIsLoadedByItsOwnSessionAndSeesItsWrites() {
        try (EntityManager manager = store.entities.createEntityManager()) {
            manager.getTransaction().begin();
            manager.createNativeQuery("update Book set withdrawn = true").executeUpdate();

            assertThat(gate().allows("browse", manager.getReference(Shelf.class, 1L)))
                    .isFalse();
            manager.getTransaction().rollback();
        }
    }

    private static List<Shelf> shelvesOf(EntityManager manager) {
        return manager.createQuery("from Shelf order by id", Shelf.class).getResultList();
    }
}
