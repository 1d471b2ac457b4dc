package dev.gate.sample.posts;

import dev.gate.Gate;
import dev.gate.spring.jpa.GateSpecifications;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Sort;
import org.springframework.stereotype.Component;

/** Every list of the site's own posts. It has no WHERE clause of its own: the gate's rules are the query. */
@Component
public class PostLists {

    static final int PAGE_SIZE = 10;

    private static final Sort NEWEST_FIRST = Sort.by(Sort.Direction.DESC, "createdAt", "id");

    private final PostRepository posts;
    private final Gate gate;

    PostLists(PostRepository posts, Gate gate) {
        this.posts = posts;
        this.gate = gate;
    }

    /** One page, counted from 1, of the posts for which the current user has the ability. Past the end it is empty. */
    public Page<Post> page(String ability, String number) {
        PageRequest page = newestFirst(number);
        return posts.findAll(GateSpecifications.of(gate.scope(ability, Post.class)), page);
    }

    /** The page that a request's {@code ?page=} names. */
    public static PageRequest newestFirst(String number) {
        // JPA takes the offset as an int, which six digits cannot overflow.
        if (!number.matches("[1-9][0-9]{0,5}")) {
            throw new BadPageNumberException();
        }
        return PageRequest.of(Integer.parseInt(number) - 1, PAGE_SIZE, NEWEST_FIRST);
    }
}
