package dev.gate.spring.internal.model.repositories;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.Authorize;
import dev.gate.spring.GateCustomizer;
import dev.gate.spring.fixture.Logins;
import dev.gate.spring.support.Client;
import dev.gate.spring.support.TestApp;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.MappedSuperclass;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Primary;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;
import org.springframework.data.repository.CrudRepository;
import org.springframework.data.repository.NoRepositoryBean;
import org.springframework.data.repository.Repository;
import org.springframework.data.repository.RepositoryDefinition;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.security.core.Authentication;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** Row 1 of each table is live, and row 2 is in the trash. */
@ExtendWith(OutputCaptureExtension.class)
class TwoRepositoriesTest {

    private static TestApp app;
    private static Client client;
    private static String startUp;

    @BeforeAll
    static void start(CapturedOutput output) {
        app = TestApp.of(Site.class).withJpa().start();
        startUp = output.getAll();
        client = app.client().basic("alice", Logins.PASSWORD);
        Stream.of("post", "page", "note", "photo", "tag", "link")
                .forEach(table -> app.bean(JdbcTemplate.class)
                        .update("insert into " + table + " (id, trashed) values (1, false), (2, true)"));
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"/posts/", "/checked-posts/", "/posts-by-id/", "/pages/", "/notes/"})
    void primaryRepositoryLoadsTheModel(String path) {
        assertThat(client.get(path + 1).body()).isEqualTo("1");
        assertThat(client.get(path + 2).status()).isEqualTo(404);
    }

    @Test
    void findByIdIsTheOneForTheIdsTypeAndMayReturnAnyWrapperThatSpringDataKnows() {
        assertThat(client.get("/links/1").body()).isEqualTo("1");
        assertThat(client.get("/links/3").status()).isEqualTo(404);
    }

    @Test
    void withNoPrimaryOneTheChoiceIsSpringDatas() {
        assertThat(client.get("/photos/1").body()).isEqualTo("1");
        assertThat(client.get("/photos/2").status() == 200)
                .isEqualTo(client.get("/optional-photos/2").body().equals("true"));
    }

    @Test
    void arbitraryChoiceIsAWarningOnlyForAModelThatRulesAreAbout() {
        assertThat(startUp)
                .contains("AllPhotos", "LivePhotos", "@Primary", "\"ambiguous-repository:Photo\"")
                .containsOnlyOnce("ambiguous-repository:");
    }

    @AutoConfigurationPackage
    @EnableJpaRepositories(considerNestedRepositories = true)
    @Import({Logins.class, Handlers.class})
    static class Site {

        @Bean
        GateCustomizer everybodyViews() {
            return gate -> gate.define("view", Authentication.class, Post.class, (user, post) -> true)
                    .define("zoom", Authentication.class, Photo.class, (user, photo) -> true);
        }
    }

    @RestController
    static class Handlers {

        @GetMapping("/posts/{post}")
        long post(@PathVariable Post post) {
            return post.id;
        }

        @GetMapping("/checked-posts/{post}")
        @Authorize("view")
        long checked(@PathVariable Post post) {
            return post.id;
        }

        @GetMapping("/posts-by-id/{id}")
        @Authorize(value = "view", model = Post.class, id = "id")
        long byId(@PathVariable long id) {
            return id;
        }

        @GetMapping("/pages/{page}")
        long page(@PathVariable Page page) {
            return page.id;
        }

        @GetMapping("/notes/{note}")
        long note(@PathVariable Note note) {
            return note.id;
        }

        @GetMapping("/links/{link}")
        long link(@PathVariable Link link) {
            return link.id;
        }

        @GetMapping("/photos/{photo}")
        long photo(@PathVariable Photo photo) {
            return photo.id;
        }

        /** Spring Data loads an optional one. */
        @GetMapping("/optional-photos/{photo}")
        boolean optionalPhoto(@PathVariable(required = false) Photo photo) {
            return photo != null;
        }
    }

    @MappedSuperclass
    static class Stored {
        @Id
        Long id;

        boolean trashed;
    }

    @Entity(name = "Post")
    static class Post extends Stored {}

    @Entity(name = "Page")
    static class Page extends Stored {}

    @Entity(name = "Note")
    static class Note extends Stored {}

    @Entity(name = "Photo")
    static class Photo extends Stored {}

    @Entity(name = "Tag")
    static class Tag extends Stored {}

    @Entity(name = "Link")
    static class Link extends Stored {}

    interface AllPosts extends CrudRepository<Post, Long> {}

    @Primary
    interface LivePosts extends Repository<Post, Long> {
        @Query("from Post where id = :id and trashed = false")
        Optional<Post> findById(Long id);
    }

    // The order of scanning is open, so the names of this pair sort the other way round.
    @Primary
    interface ActivePages extends Repository<Page, Long> {
        @Query("from Page where id = :id and trashed = false")
        Optional<Page> findById(Long id);
    }

    interface EveryPage extends CrudRepository<Page, Long> {}

    interface AllNotes extends CrudRepository<Note, Long> {}

    @Primary
    @RepositoryDefinition(domainClass = Note.class, idClass = Long.class)
    interface LiveNotes {
        @Query("from Note where id = :id and trashed = false")
        Optional<Note> findById(Long id);
    }

    interface AllPhotos extends CrudRepository<Photo, Long> {}

    interface LivePhotos extends Repository<Photo, Long> {
        @Query("from Photo where id = :id and trashed = false")
        Optional<Photo> findById(Long id);
    }

    interface Tags extends CrudRepository<Tag, Long> {}

    interface MoreTags extends CrudRepository<Tag, Long> {}

    interface Links extends ById {
        default Optional<Link> findById(String address) {
            return Optional.empty();
        }
    }

    @NoRepositoryBean
    interface ById extends Repository<Link, Long> {
        com.google.common.base.Optional<Link> findById(Long id);
    }
}
