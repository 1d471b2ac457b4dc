package dev.gate.sample.publications;

import dev.gate.Condition;
import dev.gate.Decision;
import dev.gate.Gate;
import dev.gate.sample.accounts.User;
import dev.gate.spring.Policy;

/** A post takes its rules from its publication, so this class knows nothing of memberships or roles. */
@Policy(value = PublicationPost.class, hideUnless = "view")
class PublicationPostPolicy {

    private final Gate gate;

    PublicationPostPolicy(Gate gate) {
        this.gate = gate;
    }

    public Condition<PublicationPost> view(User user) {
        return publicationAllows("view");
    }

    public Condition<PublicationPost> delete(User user) {
        Condition<PublicationPost> own =
                Condition.where(PublicationPost::getAuthor).then(User::getId).is(user.getId());
        return own.and(publicationAllows("write"))
                .or(publicationAllows("manage"))
                .otherwise(Decision.deny("Writers may delete their own posts, and owners any post."));
    }

    private Condition<PublicationPost> publicationAllows(String ability) {
        return Condition.where(PublicationPost::getPublication).meets(gate.scope(ability, Publication.class));
    }
}
