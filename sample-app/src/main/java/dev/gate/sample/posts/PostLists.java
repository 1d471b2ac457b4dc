package dev.gate.sample.posts;

import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Sort;
import org.springframework.stereotype.Component;

/** Turns a request's {@code ?q=} and {@code ?page=} into a list. The repository leaves out what the user may not view. */
@Component
public class PostLists {

    static final int PAGE_SIZE = 10;

    private static final Sort NEWEST_FIRST = Sort.by(Sort.Direction.DESC, "createdAt", "id");

    private final PostRepository posts;

    PostLists(PostRepository posts) {
        this.posts = posts;
    }

    /** One page of the posts that have the text in their title or body, or of all if it is blank. */
    public Page<Post> matching(String text, String number) {
        String wanted = PostForm.tidy(text);
        PageRequest page = newestFirst(number);
        return wanted.isEmpty() ? posts.findAllBy(page) : posts.search(wanted, page);
    }

    /** The page that a request's {@code ?page=} names, counted from 1. Past the end it is empty. */
    public static PageRequest newestFirst(String number) {
        // JPA takes the offset as an int, which six digits cannot overflow.
        if (!number.matches("[1-9][0-9]{0,5}")) {
            throw new BadPageNumberException();
        }
        return PageRequest.of(Integer.parseInt(number) - 1, PAGE_SIZE, NEWEST_FIRST);
    }
}
