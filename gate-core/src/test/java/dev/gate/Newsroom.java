package dev.gate;

import java.util.List;

/** A domain with getters, for the tests of conditions. */
final class Newsroom {

    static final User ANN = new User(1L, 10L);
    static final User BEN = new User(2L, 10L);
    static final Editor EVE = new Editor(3L, 10L);
    static final User OUTSIDER = new User(4L, 20L);

    private Newsroom() {}

    static Long tenantOf(Check check) {
        return check.user(User.class).map(User::getTenantId).orElse(-1L);
    }

    interface TenantOwned {
        Long getTenantId();
    }

    static class User {
        private final Long id;
        private final Long tenantId;

        User(Long id, Long tenantId) {
            this.id = id;
            this.tenantId = tenantId;
        }

        public Long getId() {
            return id;
        }

        public Long getTenantId() {
            return tenantId;
        }
    }

    static class Editor extends User {
        Editor(Long id, Long tenantId) {
            super(id, tenantId);
        }
    }

    record Admin(Long id) {}

    static class Post implements TenantOwned {
        User author;
        Long editorId;
        Long tenantId = 10L;
        String title;
        boolean published;
        boolean locked;
        List<User> reviewers = List.of();

        Post(User author) {
            this.author = author;
        }

        public User getAuthor() {
            return author;
        }

        public Long getAuthorId() {
            return author == null ? null : author.getId();
        }

        public Long getEditorId() {
            return editorId;
        }

        @Override
        public Long getTenantId() {
            return tenantId;
        }

        public String getTitle() {
            return title;
        }

        public boolean isPublished() {
            return published;
        }

        public boolean isLocked() {
            return locked;
        }

        public List<User> getReviewers() {
            return reviewers;
        }
    }

    static class Article extends Post {
        Article(User author) {
            super(author);
        }
    }
}
