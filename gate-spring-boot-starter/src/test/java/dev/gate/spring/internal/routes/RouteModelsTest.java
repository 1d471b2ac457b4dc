package dev.gate.spring.internal.routes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.Policy;
import dev.gate.spring.fixture.Logins;
import dev.gate.spring.fixture.Member;
import dev.gate.spring.support.Client;
import dev.gate.spring.support.TestApp;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

class RouteModelsTest {

    private static TestApp app;

    @BeforeAll
    static void start() {
        app = TestApp.of(Logins.class, Library.class, BookPolicy.class, BookController.class)
                .withJpa()
                .properties(
                        "gate.routes.book.path=/books/{book}",
                        "gate.routes.book.ability=read",
                        "gate.routes.book.id=book",
                        "gate.routes.book.model=" + Book.class.getName())
                .start();
        Shelf shelf = new Shelf();
        shelf.owner = "alice";
        Book book = new Book();
        book.shelf = app.bean(Shelves.class).save(shelf);
        app.bean(Books.class).save(book);
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    private static Client as(String name) {
        return app.client().basic(name, Logins.PASSWORD);
    }

    @Test
    void policyReadsALazyRelationAndTheHandlerGetsTheCheckedInstance() {
        assertThat(as("alice").get("/books/1").body()).isEqualTo("checked 1 time");
        assertThat(as("bob").get("/books/1").status()).isEqualTo(403);
    }

    @ParameterizedTest
    @ValueSource(strings = {"2", "abc", "99999999999999999999", "%20"})
    void missingModelIs404(String id) {
        assertThat(as("alice").get("/books/" + id).status()).isEqualTo(404);
    }

    @AutoConfigurationPackage
    @EnableJpaRepositories(considerNestedRepositories = true)
    static class Library {}

    @Entity(name = "Shelf")
    public static class Shelf {
        @Id
        Long id = 1L;

        String owner;

        public String getOwner() {
            return owner;
        }
    }

    @Entity(name = "Book")
    public static class Book {
        @Id
        Long id = 1L;

        @ManyToOne(fetch = FetchType.LAZY)
        Shelf shelf;

        transient int checks;
    }

    interface Shelves extends JpaRepository<Shelf, Long> {}

    interface Books extends JpaRepository<Book, Long> {}

    @Policy(Book.class)
    static class BookPolicy {

        public boolean read(Member member, Book book) {
            book.checks++;
            return book.shelf.getOwner().equals(member.name());
        }
    }

    @RestController
    static class BookController {

        @GetMapping("/books/{book}")
        String show(@PathVariable Book book) {
            return "checked " + book.checks + " time";
        }
    }
}
