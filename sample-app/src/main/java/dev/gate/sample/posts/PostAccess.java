package dev.gate.sample.posts;

import dev.gate.Condition;
import dev.gate.GateBuilder;
import dev.gate.sample.accounts.User;
import dev.gate.spring.GateCustomizer;
import org.springframework.stereotype.Component;

/** What holds for every ability of {@link PostPolicy}: whose a post is, and for whom a draft exists. */
@Component
class PostAccess implements GateCustomizer {

    private static final Condition<Post> PUBLISHED =
            Condition.where(Post::isDraft).is(false);

    @Override
    public void customize(GateBuilder gate) {
        gate.owner(Post.class, Condition.where(Post::getAuthor).then(User::getId), User.class, User::getId);

        // As a rule for "view" alone, this would leave "update" to answer 403 and so give the draft away.
        // A restriction makes it 404 for every ability and keeps it out of every list, for guests and staff too.
        gate.restrict(
                Post.class,
                check -> check.user(User.class).map(PostAccess::visibleTo).orElse(PUBLISHED));
    }

    private static Condition<Post> visibleTo(User user) {
        return PUBLISHED
                .or(Condition.where(Post::getAuthor).then(User::getId).is(user.getId()))
                .or(Condition.whereAny(
                        Post::getReviewers, Condition.where(User::getId).is(user.getId())));
    }
}
