package dev.gate.sample.posts;

import dev.gate.Condition;
import dev.gate.Decision;
import dev.gate.Owned;
import dev.gate.sample.accounts.Admin;
import dev.gate.sample.accounts.User;
import dev.gate.spring.Policy;
import org.jspecify.annotations.Nullable;

/** Who may do what with a post. The pages, the API and the back office all get their answer from here. */
@Policy(Post.class)
class PostPolicy {

    // Clients read the sentence that messages.properties has for the code.
    private static final Decision LOCKED = Decision.deny().withCode("post.locked");

    private static final Condition<Post> STILL_A_DRAFT = Condition.where(Post::isDraft)
            .is(true)
            .otherwise(Decision.denyWithStatus(409, "This post is already published."));

    /** A {@code @Nullable} user admits guests. */
    public boolean viewAny(@Nullable User user) {
        return true;
    }

    /** It takes no post, so a list can be scoped by it. {@link PostAccess} has already hidden the drafts of others. */
    public boolean view(@Nullable User user) {
        return true;
    }

    /** Without {@code @Nullable}, a guest is refused before the method is called. */
    public boolean create(User user) {
        return true;
    }

    public Decision update(User user, Post post) {
        if (post.isLocked()) {
            return LOCKED;
        }
        return post.isBy(user) || user.isEditor()
                ? Decision.allow()
                : Decision.deny("Only its author or an editor may edit this post.");
    }

    public Decision delete(User user, Post post) {
        if (post.isLocked()) {
            return LOCKED;
        }
        return post.isBy(user) ? Decision.allow() : Decision.deny("Only its author may delete this post.");
    }

    /** {@code @Owned} leaves it to the author, so the method says only what else must hold. */
    @Owned
    public Condition<Post> publish(User user) {
        return STILL_A_DRAFT;
    }

    @Owned
    public Condition<Post> chooseReviewers(User user) {
        return STILL_A_DRAFT;
    }

    /** The same ability for the other guard's user. The type of whoever asks picks the method. */
    public Decision delete(Admin admin, Post post) {
        return admin.manager() ? Decision.allow() : Decision.deny("Only a manager may remove a post.");
    }

    /** No method of this name takes a {@link User}, so no author may. */
    public boolean moderate(Admin admin) {
        return true;
    }
}
