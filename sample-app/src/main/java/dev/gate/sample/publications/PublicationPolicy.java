package dev.gate.sample.publications;

import dev.gate.Condition;
import dev.gate.Decision;
import dev.gate.ValueSet;
import dev.gate.sample.accounts.User;
import dev.gate.sample.publications.Membership.Role;
import dev.gate.spring.Policy;
import dev.gate.spring.jpa.Subqueries;
import java.util.List;

/** What each role may do. With {@code hideUnless}, whoever is no member gets 404 for every ability, and never 403. */
@Policy(value = Publication.class, hideUnless = "view")
class PublicationPolicy {

    private final Subqueries subqueries;

    PublicationPolicy(Subqueries subqueries) {
        this.subqueries = subqueries;
    }

    /** Any author may open the list, which holds only what that author may view. */
    public boolean viewAny(User user) {
        return true;
    }

    public Condition<Publication> view(User user) {
        return hasMember(user, Role.READER, Role.WRITER, Role.OWNER);
    }

    public Condition<Publication> write(User user) {
        return hasMember(user, Role.WRITER, Role.OWNER)
                .otherwise(Decision.deny("Only its writers and owners may write for this publication."));
    }

    public Condition<Publication> manage(User user) {
        return hasMember(user, Role.OWNER);
    }

    // This runs no query. A check asks the database about one publication, and a list gets a subquery.
    private Condition<Publication> hasMember(User user, Role... roles) {
        Condition<Membership> mine = Condition.where(Membership::getUserId).is(user.getId());
        ValueSet<Long> publications = subqueries.select(
                Membership.class,
                Membership::getPublicationId,
                mine.and(Condition.where(Membership::getRole).in(List.of(roles))));
        return Condition.where(Publication::getId).in(publications);
    }
}
