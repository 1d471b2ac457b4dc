package dev.gate.spring.internal.openapi;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import dev.gate.Decision;
import dev.gate.spring.Authorize;
import dev.gate.spring.AuthorizeResource;
import dev.gate.spring.GateCustomizer;
import dev.gate.spring.Policy;
import dev.gate.spring.fixture.Logins;
import dev.gate.spring.fixture.Member;
import dev.gate.spring.fixture.Post;
import dev.gate.spring.fixture.PostPolicy;
import dev.gate.spring.guard.CurrentUser;
import dev.gate.spring.web.FormRequest;
import dev.gate.spring.web.ModelBinding;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.enums.ParameterIn;
import io.swagger.v3.oas.annotations.extensions.Extension;
import io.swagger.v3.oas.annotations.extensions.ExtensionProperty;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.media.StringSchema;
import io.swagger.v3.oas.models.parameters.PathParameter;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.io.Serializable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.boot.ApplicationRunner;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.core.convert.converter.Converter;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;
import org.springframework.web.bind.annotation.CookieValue;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.bind.annotation.SessionAttribute;
import org.springframework.web.multipart.MultipartFile;

/** Shelves and their books, behind each way of naming a model. No handler returns or reads a model's fields. */
@AutoConfigurationPackage
@EnableJpaRepositories(considerNestedRepositories = true)
@Import({
    Logins.class,
    PostPolicy.class,
    Library.BookPolicy.class,
    Library.ColourByName.class,
    Library.AuthorByName.class,
    Library.Users.class,
    Library.Models.class,
    Library.Requests.class,
    Library.NestedForms.class,
    Library.Resource.class,
    Library.BackOffice.class,
    Library.Documented.class,
    Library.Inherited.class,
    Library.Routed.class,
    Library.Plain.class
})
class Library {

    @Bean
    ModelBinding<Shelf> shelfBinding() {
        return ModelBinding.of(Shelf.class).by(Shelf::getSlug);
    }

    @Bean
    ModelBinding<Book> bookBinding() {
        return ModelBinding.of(Book.class).within(Shelf.class, Book::getShelf);
    }

    @Bean
    ModelBinding<Edition> editionBinding() {
        return ModelBinding.of(Edition.class).by(Edition::getNumber);
    }

    @Bean
    OpenAPI sharedParameters() {
        return new OpenAPI()
                .components(new Components()
                        .addParameters("bookId", new PathParameter().name("id").schema(new StringSchema())));
    }

    @Bean
    GateCustomizer abilities() {
        return gate ->
                gate.define("administer", Member.class, Member::admin).define("audit", Member.class, Member::admin);
    }

    @Bean
    ApplicationRunner rows(Shelves shelves, Books books) {
        return arguments -> {
            Shelf shelf = new Shelf();
            shelf.id = 1;
            shelf.slug = "poetry";
            Book book = new Book();
            book.id = 1L;
            book.shelf = shelves.save(shelf);
            book.secretOwner = "alice";
            books.save(book);
        };
    }

    @Entity(name = "Shelf")
    public static class Shelf {

        @Id
        Integer id;

        String slug;

        public Integer getId() {
            return id;
        }

        public String getSlug() {
            return slug;
        }

        public String getSecretPlace() {
            return "cellar";
        }
    }

    @Entity(name = "Book")
    public static class Book {

        @Id
        Long id;

        @ManyToOne
        Shelf shelf;

        String secretOwner;

        public Shelf getShelf() {
            return shelf;
        }

        public String getSecretOwner() {
            return secretOwner;
        }
    }

    @Entity(name = "Edition")
    public static class Edition {

        @Id
        UUID id;

        int number;

        public int getNumber() {
            return number;
        }
    }

    @Entity(name = "Author")
    public static class Author {

        @Id
        Long id;
    }

    @Embeddable
    record Place(int room, int row) implements Serializable {}

    @Entity(name = "Trolley")
    public static class Trolley implements Iterable<Book> {

        @EmbeddedId
        Place place;

        @Override
        public Iterator<Book> iterator() {
            return Collections.emptyIterator();
        }
    }

    interface Trolleys extends JpaRepository<Trolley, Place> {}

    interface Shelves extends JpaRepository<Shelf, Integer> {}

    interface Books extends JpaRepository<Book, Long> {}

    interface Editions extends JpaRepository<Edition, UUID> {}

    interface Authors extends JpaRepository<Author, Long> {}

    static class AuthorByName implements Converter<String, Author> {

        @Override
        public Author convert(String name) {
            return new Author();
        }
    }

    @Policy(Book.class)
    public static class BookPolicy {

        public boolean viewAny(Member member) {
            return true;
        }

        public boolean view(Member member, Book book) {
            return true;
        }

        public Decision update(Member member, Book book) {
            return book.secretOwner.equals(member.name())
                    ? Decision.allow()
                    : Decision.deny("Not yours.").withCode("book.foreign");
        }

        public boolean delete(Member member, Book book) {
            return member.admin();
        }
    }

    @Retention(RetentionPolicy.RUNTIME)
    @CurrentUser
    @interface Me {}

    interface Profile {

        @GetMapping("/me/declared")
        String declared(@CurrentUser Member member, @RequestParam String q);
    }

    @RestController
    static class Users implements Profile {

        @GetMapping("/me/plain")
        void plain(@CurrentUser Member member, @RequestParam String q) {}

        @GetMapping("/me/composed")
        void composed(@Me Member member, @RequestParam String q) {}

        @GetMapping("/me/optional")
        void optional(@CurrentUser Optional<Member> member, @RequestParam String q) {}

        @GetMapping("/me/described")
        void described(@Parameter(description = "You") @CurrentUser Member member, @RequestParam String q) {}

        @PostMapping(path = "/me/photo", consumes = "multipart/form-data")
        void photo(@CurrentUser Member member, @RequestPart MultipartFile photo) {}

        @Override
        public String declared(Member member, String q) {
            return q;
        }
    }

    @RestController
    static class Models {

        @GetMapping("/books/{book}")
        @Authorize("update")
        void one(@PathVariable Book book) {}

        @GetMapping("/keys/several")
        @Authorize(value = "view", arg = "list")
        void several(
                @RequestParam @Size(max = 5) List<Book> list,
                @RequestParam Book[] array,
                @RequestParam Set<Shelf> set,
                @RequestParam Optional<List<Book>> maybe) {}

        @GetMapping("/keys/text")
        void text(
                @RequestParam Book book,
                @RequestParam Optional<Book> optional,
                @RequestParam(defaultValue = "1") Book usual,
                @RequestHeader("X-Book") Book header,
                @CookieValue Book cookie) {}

        @GetMapping("/keys/bound")
        void bound(
                @RequestParam Shelf shelf,
                @RequestParam("shelfId") Shelf byId,
                @RequestParam Edition edition,
                @RequestParam("editionId") Edition editionById) {}

        @GetMapping("/keys/trolley")
        void trolley(@RequestParam Trolley trolley) {}

        @GetMapping("/keys/converted")
        void converted(
                @RequestParam Author author, @RequestParam List<Author> authors, @RequestParam List<Post> posts) {}

        @PostMapping(path = "/keys/form", consumes = "application/x-www-form-urlencoded")
        @Authorize("update")
        void form(@CurrentUser Member member, @RequestParam Book book, @RequestParam String title) {}

        @GetMapping("/shelves/{shelf}/books/{id:\\d+}")
        @Authorize(value = "view", model = Book.class, id = "id")
        void handedOver(Book book) {}

        @GetMapping("/shelves/{shelfId}/reading/{book}")
        @Authorize("view")
        void nested(@PathVariable Book book) {}

        @GetMapping("/keys/unbound")
        @Authorize("view")
        void unbound(@ModelAttribute(binding = false) Book book) {}

        @GetMapping("/keys/attribute")
        @Authorize("view")
        void attribute(@RequestAttribute Book book) {}

        @GetMapping(path = "/shared/{book}", params = "read")
        @Authorize("view")
        String read(@PathVariable Book book) {
            return "";
        }

        @GetMapping(path = "/shared/{book}", params = "write")
        @Authorize("update")
        Integer write(@PathVariable Book book) {
            return 0;
        }
    }

    record Address(String street) {}

    /** Keeps what its check has found, for the handler. */
    @JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
    static class Rename implements FormRequest {

        private String title;
        private Address address;
        private Book book;
        private Member editor;

        @JsonIgnore
        private Shelf homeShelf;

        private Member secondEditor;

        @Override
        public Decision authorize(Context request) {
            book = request.route("book", Book.class);
            editor = request.user(Member.class).orElse(null);
            return request.gate().inspect("update", book);
        }

        public String getTitle() {
            return title;
        }

        public void setTitle(String title) {
            this.title = title;
        }

        public Address getAddress() {
            return address;
        }

        public Book getBook() {
            return book;
        }

        @NotNull
        public Member getEditor() {
            return editor;
        }

        public Shelf getHomeShelf() {
            return homeShelf;
        }

        public Member getSecondEditor() {
            return secondEditor;
        }

        @AssertTrue
        public boolean isShortEnough() {
            return true;
        }

        @JsonProperty
        public String getKind() {
            return "rename";
        }
    }

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, include = JsonTypeInfo.As.EXISTING_PROPERTY, property = "type")
    static class Lend implements FormRequest {

        public String getType() {
            return "lend";
        }

        @Override
        public Decision authorize(Context request) {
            return request.gate().inspect("administer");
        }
    }

    record Move(
            Book book,
            List<Book> others,
            @Schema(type = "string", format = "isbn") Book after,
            String note) {}

    record Tour(String title, Stop first, List<Stop> others, Slot<Book> guide) {}

    record Stop(Book read, Map<String, Book> gifts, Visit visit) {}

    record Visit(Book signed) {}

    record Slot<T>(T taken) {}

    record Chain(Book book, List<Chain> links) {}

    record Renames(List<Retitle> all) {}

    static class Retitle implements FormRequest {

        public String title;
        private Member editor;

        @Override
        public Decision authorize(Context request) {
            editor = request.user(Member.class).orElse(null);
            return request.gate().inspect("administer");
        }

        public Member getEditor() {
            return editor;
        }
    }

    @RestController
    @Authorize("administer")
    static class NestedForms {

        @GetMapping("/nested/tour")
        void flat(@ParameterObject Tour tour) {}

        @PostMapping(path = "/nested/tour", consumes = "application/x-www-form-urlencoded")
        void tour(@ModelAttribute Tour tour) {}

        @PostMapping(path = "/nested/chain", consumes = "application/x-www-form-urlencoded")
        void chain(@ModelAttribute Chain chain) {}

        @PostMapping("/nested/renames")
        void renames(@RequestBody Renames renames) {}
    }

    @RestController
    static class Requests {

        @PostMapping("/requests/{book}/json")
        void json(@PathVariable Book book, @RequestBody Rename rename) {}

        @PostMapping("/requests/lend")
        void lend(@RequestBody Lend lend) {}

        @GetMapping("/requests/{book}/flat")
        void flat(@PathVariable Book book, @ParameterObject Rename rename) {}

        @PostMapping(path = "/requests/move", consumes = "application/x-www-form-urlencoded")
        @Authorize("administer")
        void move(@ModelAttribute Move move) {}

        @GetMapping("/requests/move")
        @Authorize("administer")
        void preview(@ParameterObject Move move) {}
    }

    @RestController
    @RequestMapping("/resource")
    @AuthorizeResource(value = Book.class, except = "help")
    static class Resource {

        @GetMapping
        void index() {}

        @DeleteMapping("/{id}")
        void destroy(@PathVariable long id) {}

        @GetMapping("/help")
        void help() {}
    }

    @RestController
    @Authorize("administer")
    static class BackOffice {

        @GetMapping("/office/{book}")
        @Authorize("view")
        void inspect(@PathVariable Book book) {}
    }

    @RestController
    static class Documented {

        @GetMapping("/documented/{book}")
        @Authorize("view")
        @ApiResponse(responseCode = "200", description = "The book")
        @ApiResponse(responseCode = "403", description = "Members only")
        void own(
                @Parameter(description = "An ISBN", schema = @Schema(type = "string", pattern = "\\d{13}"))
                        @PathVariable
                        Book book,
                @Parameter(description = "Where it stands") @RequestParam Shelf shelf,
                @Parameter(hidden = true) @RequestParam Edition edition) {}

        @GetMapping("/documented/{id}/cover")
        @Authorize(value = "view", model = Book.class, id = "id")
        @Parameter(name = "id", in = ParameterIn.PATH, description = "The book's number")
        @ApiResponse(responseCode = "4XX", description = "Refused")
        @Operation(
                extensions =
                        @Extension(
                                properties =
                                        @ExtensionProperty(
                                                name = "abilities",
                                                value = "[\"read\"]",
                                                parseValue = true)))
        void cover() {}

        @GetMapping("/documented/{id}/index")
        @Authorize(value = "view", model = Book.class, id = "id")
        @Parameter(ref = "bookId")
        void index() {}

        @GetMapping("/documented/resolved")
        @Authorize("view")
        void resolved(@Parameter(name = "isbn", schema = @Schema(type = "string")) @SessionAttribute Book book) {}
    }

    abstract static class Generic<T> {

        @GetMapping("/generic/{model}")
        void show(@PathVariable T model, @RequestParam List<T> others) {}
    }

    @RestController
    static class Inherited extends Generic<Book> {}

    @RestController
    static class Routed {

        @RequestMapping("/routed/{volume}")
        void any() {}
    }

    record Colour(String name) {}

    record Search(String text, Address near) {}

    static class ColourByName implements Converter<String, Colour> {

        @Override
        public Colour convert(String name) {
            return new Colour(name);
        }
    }

    /** Has nothing to do with Gate. */
    @RestController
    static class Plain {

        @PostMapping("/plain/{id}")
        Address post(
                @PathVariable long id,
                @RequestParam Colour colour,
                @RequestParam List<Colour> colours,
                @RequestParam(defaultValue = "7") int page,
                @RequestBody Search search) {
            return search.near();
        }

        @GetMapping("/plain")
        void get(@ParameterObject Search search, Address unannotated) {}
    }
}
