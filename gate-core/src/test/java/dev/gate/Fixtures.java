package dev.gate;

import org.jspecify.annotations.Nullable;

/** A small domain that the tests share. */
final class Fixtures {

    static final User ALICE = new User("alice");
    static final User BOB = new User("bob");
    static final Editor EDITH = new Editor("edith");
    static final Admin ROOT = new Admin("root");

    private Fixtures() {}

    /** A builder whose current user is always this one. */
    static GateBuilder signedIn(Object user) {
        return Gate.builder().userResolver(guard -> user);
    }

    static class User {
        final String name;

        User(String name) {
            this.name = name;
        }

        @Override
        public String toString() {
            return name;
        }
    }

    static class Editor extends User {
        Editor(String name) {
            super(name);
        }
    }

    /** Another guard's user: no subtype of {@link User}. */
    record Admin(String name) {}

    static class Post {
        final User author;

        Post(User author) {
            this.author = author;
        }

        boolean isBy(User user) {
            return author.equals(user);
        }
    }

    static class Article extends Post {
        Article(User author) {
            super(author);
        }
    }

    record Category(boolean open) {}

    static class PostPolicy {
        public boolean viewAny(@Nullable User user) {
            return true;
        }

        public boolean create(User user) {
            return true;
        }

        public Decision update(User user, Post post) {
            return post.isBy(user)
                    ? Decision.allow()
                    : Decision.deny("Not your post.").withCode("post.foreign");
        }

        public boolean delete(User user, Post post) {
            return post.isBy(user);
        }

        public boolean move(User user, Post post, Category target) {
            return post.isBy(user) && target.open();
        }
    }
}
