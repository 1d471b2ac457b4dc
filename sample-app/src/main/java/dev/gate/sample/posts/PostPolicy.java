package dev.gate.sample.posts;

import dev.gate.Decision;
import dev.gate.sample.accounts.User;
import dev.gate.spring.Policy;
import org.jspecify.annotations.Nullable;

/** Who may do what with a post. The pages, their buttons and the API all get their answer from here. */
@Policy(Post.class)
class PostPolicy {

    /** A {@code @Nullable} user admits guests. */
    public boolean viewAny(@Nullable User user) {
        return true;
    }

    public boolean view(@Nullable User user, Post post) {
        return true;
    }

    /** Without {@code @Nullable}, a guest is refused before the method is called. */
    public boolean create(User user) {
        return true;
    }

    public Decision update(User user, Post post) {
        return post.isBy(user) || user.isEditor()
                ? Decision.allow()
                : Decision.deny("Only its author or an editor may edit this post.");
    }

    public Decision delete(User user, Post post) {
        return post.isBy(user) ? Decision.allow() : Decision.deny("Only its author may delete this post.");
    }
}
