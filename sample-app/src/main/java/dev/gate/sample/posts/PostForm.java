package dev.gate.sample.posts;

import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import org.jspecify.annotations.Nullable;

/**
 * All that a client may set on a post, in a form or as JSON. The author is not part of it, so it cannot be forged.
 *
 * @param draft counts only for a new post, since publishing is an ability of its own
 */
public record PostForm(
        @NotBlank(message = "Give the post a title.")
        @Size(max = PostForm.LONGEST_TITLE, message = "Keep the title to {max} characters or fewer.")
        String title,

        @NotBlank(message = "Write some text for the post.")
        @Size(max = PostForm.LONGEST_BODY, message = "Keep the text to {max} characters or fewer.")
        String body,

        Boolean draft) {

    static final int LONGEST_TITLE = 120;
    static final int LONGEST_BODY = 20_000;

    public PostForm(@Nullable String title, @Nullable String body, @Nullable Boolean draft) {
        this.title = tidy(title);
        this.body = tidy(body);
        this.draft = Boolean.TRUE.equals(draft);
    }

    // Browsers send a line break as two characters, which would count twice against the limit. PostgreSQL refuses NUL.
    static String tidy(@Nullable String text) {
        return text == null ? "" : text.replace("\0", "").replace("\r\n", "\n").strip();
    }
}
