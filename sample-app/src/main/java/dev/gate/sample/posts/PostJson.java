package dev.gate.sample.posts;

import dev.gate.Gate;
import java.time.Instant;
import java.util.Map;
import java.util.TreeMap;

/**
 * A post as the API shows it. The entity would give away its author's email address.
 *
 * @param version what a client sends back with its edit, so as not to overwrite a later one
 * @param abilities what the caller may do, so that a front end shows the right buttons without knowing the rules
 */
record PostJson(
        long id,
        String title,
        String body,
        Author author,
        boolean draft,
        boolean locked,
        Instant createdAt,
        Instant updatedAt,
        long version,
        Map<String, Boolean> abilities) {

    record Author(long id, String name) {}

    static PostJson of(Post post, Gate gate) {
        Map<String, Boolean> abilities = new TreeMap<>();
        gate.abilities(post).forEach((ability, decision) -> abilities.put(ability, decision.allowed()));
        Author author = new Author(post.getAuthor().getId(), post.getAuthor().getName());
        return new PostJson(
                post.getId(),
                post.getTitle(),
                post.getBody(),
                author,
                post.isDraft(),
                post.isLocked(),
                post.getCreatedAt(),
                post.getUpdatedAt(),
                post.getVersion(),
                abilities);
    }
}
