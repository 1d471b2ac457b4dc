package dev.gate.sample.posts;

import static java.util.Objects.requireNonNullElse;

import dev.gate.Decision;
import dev.gate.spring.web.FormRequest;
import jakarta.validation.constraints.Size;
import org.jspecify.annotations.Nullable;

/** A change to part of a post, with its own check. Gate runs that after the body is read and before it is validated. */
record PostPatch(
        @Size(min = 1, max = PostForm.LONGEST_TITLE, message = "A title has {min} to {max} characters.") @Nullable
        String title,

        @Size(min = 1, max = PostForm.LONGEST_BODY, message = "A text has {min} to {max} characters.") @Nullable
        String body,

        @Nullable Long version)
        implements FormRequest {

    PostPatch {
        title = title == null ? null : PostForm.tidy(title);
        body = body == null ? null : PostForm.tidy(body);
    }

    @Override
    public Decision authorize(Context request) {
        return request.gate().inspect("update", request.route("post", Post.class));
    }

    void applyTo(Post post) {
        post.requireVersion(version);
        post.revise(requireNonNullElse(title, post.getTitle()), requireNonNullElse(body, post.getBody()));
    }
}
