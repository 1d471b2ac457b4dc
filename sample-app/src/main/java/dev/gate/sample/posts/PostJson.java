package dev.gate.sample.posts;

import java.time.Instant;

/** A post as the API shows it. The entity would give away its author's email address. */
record PostJson(
        long id, String title, String body, Author author, boolean locked, Instant createdAt, Instant updatedAt) {

    record Author(long id, String name) {}

    static PostJson of(Post post) {
        Author author = new Author(post.getAuthor().getId(), post.getAuthor().getName());
        return new PostJson(
                post.getId(),
                post.getTitle(),
                post.getBody(),
                author,
                post.isLocked(),
                post.getCreatedAt(),
                post.getUpdatedAt());
    }
}
