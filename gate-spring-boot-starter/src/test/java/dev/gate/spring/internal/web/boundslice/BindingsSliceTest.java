package dev.gate.spring.internal.web.boundslice;

import static org.mockito.Mockito.when;
import static org.springframework.security.test.web.servlet.request.SecurityMockMvcRequestPostProcessors.user;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.content;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import dev.gate.spring.Authorize;
import dev.gate.spring.Policy;
import dev.gate.spring.web.ModelBinding;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.dao.IncorrectResultSizeDataAccessException;
import org.springframework.data.repository.CrudRepository;
import org.springframework.security.core.Authentication;
import org.springframework.test.context.bean.override.mockito.MockitoBean;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.ResultActions;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

@WebMvcTest(properties = "gate.strict=true")
@Import({BindingsSliceTest.Bound.class, BindingsSliceTest.BookPolicy.class, BindingsSliceTest.Handlers.class})
class BindingsSliceTest {

    @Autowired
    MockMvc mvc;

    @MockitoBean
    Shelves shelves;

    @MockitoBean
    Books books;

    @Test
    void sliceFindsSlugsAndComparesParentsThroughMocks() throws Exception {
        Shelf shelf = new Shelf(1L, "poetry");
        when(shelves.findBySlug("poetry")).thenReturn(Optional.of(shelf));
        when(shelves.findBySlug("twin")).thenThrow(new IncorrectResultSizeDataAccessException(1, 2));
        when(shelves.findById(1L)).thenReturn(Optional.of(shelf));
        when(books.findById(7L)).thenReturn(Optional.of(new Book(7L, shelf, "alice")));
        when(books.findById(8L)).thenReturn(Optional.of(new Book(8L, new Shelf(2L, "prose"), "alice")));

        ask("/poetry/7", "alice").andExpect(content().string("poetry 7"));
        ask("/poetry/7", "bob").andExpect(status().isForbidden());
        ask("/poetry/8", "alice").andExpect(status().isNotFound());
        ask("/drama/7", "alice").andExpect(status().isNotFound());
        ask("/twin/7", "alice").andExpect(status().isNotFound());
    }

    private ResultActions ask(String path, String name) throws Exception {
        return mvc.perform(get("/shelves" + path).with(user(name)));
    }

    public record Shelf(Long key, String slug) {

        public Long getId() {
            return key;
        }
    }

    public record Book(Long id, Shelf shelf, String owner) {}

    interface Shelves extends CrudRepository<Shelf, Long> {

        Optional<Shelf> findBySlug(String slug);
    }

    interface Books extends CrudRepository<Book, Long> {}

    static class Bound {

        @Bean
        ModelBinding<Shelf> shelfBinding() {
            return ModelBinding.of(Shelf.class).by(Shelf::slug);
        }

        @Bean
        ModelBinding<Book> bookBinding() {
            return ModelBinding.of(Book.class).within(Shelf.class, Book::shelf);
        }
    }

    @Policy(Book.class)
    static class BookPolicy {

        public boolean view(Authentication login, Book book) {
            return book.owner().equals(login.getName());
        }
    }

    @RestController
    static class Handlers {

        @GetMapping("/shelves/{shelf}/{book}")
        @Authorize("view")
        String show(@PathVariable Shelf shelf, @PathVariable Book book) {
            return shelf.slug() + " " + book.id();
        }
    }
}
