package dev.gate.spring.internal.bindings;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.springframework.data.repository.NoRepositoryBean;
import org.springframework.data.repository.Repository;

/** Pages of teams. They are no JPA entities, and their repository is written by hand. */
final class Wiki {

    static final UUID RED = UUID.fromString("00000000-0000-4000-8000-00000000000a");
    static final UUID BLUE = UUID.fromString("00000000-0000-4000-8000-00000000000b");

    private Wiki() {}

    public record Page(long id, UUID teamId, String slug, String title, boolean trashed) {}

    @NoRepositoryBean
    interface Pages extends Repository<Page, Long> {

        Optional<Page> findById(Long id);

        List<Page> findBySlug(String slug);
    }

    static class StoredPages implements Pages {

        private static final List<Page> ALL = List.of(
                new Page(1, RED, "home", "Red", false),
                new Page(2, BLUE, "home", "Blue", false),
                new Page(3, RED, "home", "Former", true),
                new Page(4, BLUE, "plans", "Plans", false),
                new Page(5, RED, "twin", "One", false),
                new Page(6, RED, "twin", "Other", false));

        @Override
        public Optional<Page> findById(Long id) {
            return ALL.stream()
                    .filter(page -> page.id() == id && !page.trashed())
                    .findFirst();
        }

        @Override
        public List<Page> findBySlug(String slug) {
            return ALL.stream()
                    .filter(page -> page.slug().equalsIgnoreCase(slug))
                    .toList();
        }
    }
}
