package dev.gate.sample.posts;

import dev.gate.sample.Text;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import org.jspecify.annotations.Nullable;

/**
 * All that a client may set on a post, in a form or as JSON. The author is not part of it, so it cannot be forged.
 *
 * @param draft counts only for a new post, since publishing is an ability of its own
 * @param version that of the post which the edit began from, if the client names it
 */
public record PostForm(
        @NotBlank(message = "Give the post a title.")
        @Size(max = PostForm.LONGEST_TITLE, message = "Keep the title to {max} characters or fewer.")
        String title,

        @NotBlank(message = "Write some text for the post.")
        @Size(max = PostForm.LONGEST_BODY, message = "Keep the text to {max} characters or fewer.")
        String body,

        Boolean draft,
        @Nullable Long version) {

    public static final PostForm EMPTY = new PostForm("", "", false, null);

    static final int LONGEST_TITLE = 120;
    static final int LONGEST_BODY = 20_000;

    public PostForm(@Nullable String title, @Nullable String body, @Nullable Boolean draft, @Nullable Long version) {
        this.title = tidy(title);
        this.body = tidy(body);
        this.draft = Boolean.TRUE.equals(draft);
        this.version = version;
    }

    static PostForm of(Post post) {
        return new PostForm(post.getTitle(), post.getBody(), post.isDraft(), post.getVersion());
    }

    /** The same text, to replace the post as it is now. */
    PostForm over(Post post) {
        return new PostForm(title, body, draft, post.getVersion());
    }

    void applyTo(Post post) {
        post.requireVersion(version);
        post.revise(title, body);
    }

    // Browsers send a line break as two characters, which would count twice against the limit. PostgreSQL refuses NUL.
    static String tidy(@Nullable String text) {
        return text == null ? "" : Text.strip(text.replace("\0", "").replace("\r\n", "\n"));
    }
}
