package dev.gate;

import static dev.gate.Condition.where;
import static dev.gate.Tracker.ANN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.gate.Tracker.Bug;
import dev.gate.Tracker.Issue;
import dev.gate.Tracker.Member;
import dev.gate.Tracker.Project;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class HidingTest {

    private static final Decision NOT_FOUND = Decision.denyAsNotFound();
    private static final Condition<Issue> OPEN = where(Issue::isSecret).is(false);

    private final Issue open = new Issue(null, false);
    private final Issue secret = new Issue(null, true);
    private final TokenLogins logins = new TokenLogins();
    private Gate gate;

    private GateBuilder viewing(Supplier<Condition<Issue>> view) {
        logins.current = new TokenLogins.Login(ANN, null);
        return logins.builder()
                .hideUnless(Issue.class, "view")
                .defineCondition("view", Member.class, Issue.class, user -> view.get())
                .defineCondition("update", Member.class, Issue.class, user -> Condition.always())
                .defineCondition("delete", Member.class, Issue.class, user -> Condition.never())
                .defineCondition("create", Member.class, Issue.class, user -> Condition.always());
    }

    @Test
    void everyAbilityButCreateIsNotFoundForAHiddenInstance() {
        gate = viewing(() -> OPEN.otherwise(Decision.deny("It is secret."))).build();

        assertThat(List.of("view", "update", "delete", "unheardOf")).allSatisfy(ability -> {
            assertThat(gate.inspect(ability, secret)).isEqualTo(NOT_FOUND);
            assertThat(gate.inspect(ability, new Bug(true), "further")).isEqualTo(NOT_FOUND);
        });
        assertThat(gate.allows("create", secret)).isTrue();
        assertThat(gate.allows("update", open)).isTrue();
        assertThat(gate.inspect("delete", open).status()).isEqualTo(403);
        assertThat(gate.forUser(null).inspect("update", open)).isEqualTo(NOT_FOUND);
    }

    @Test
    void onlyAnInstanceInTheFirstPlaceIsLookedAt() {
        gate = viewing(Condition::never)
                .define("list", Member.class, user -> true)
                .build();

        assertThat(gate.allows("list", Issue.class)).isTrue();
        assertThat(gate.allows("list", new Project(1L, 1), secret)).isTrue();
        assertThat(gate.allows("list", secret)).isFalse();
    }

    @Test
    void hookForTheOtherAbilityDoesNotRevealItAndOneForTheHidingAbilityDoes() {
        for (String granted : List.of("delete", "view")) {
            gate = viewing(() -> OPEN)
                    .before(check -> check.ability().equals(granted) ? Decision.allow() : null)
                    .build();

            assertThat(gate.inspect("delete", secret).status()).isEqualTo(granted.equals("view") ? 403 : 404);
            assertThat(gate.scope("update", Issue.class).test(secret)).isEqualTo(granted.equals("view"));
            assertThat(gate.scope("delete", Issue.class).test(secret)).isFalse();
        }
    }

    @Test
    void thrownDenialsAndThoseOfRestrictionsAreHiddenToo() {
        Decision conflict = Decision.denyWithStatus(409, "It exists.");
        Gate throwing = viewing(() -> {
                    throw new AuthorizationException(conflict);
                })
                .build();
        Gate restricted = viewing(Condition::always)
                .restrict(Issue.class, check -> OPEN.otherwise(conflict))
                .build();

        assertThat(List.of(throwing, restricted)).allSatisfy(each -> {
            assertThat(each.inspect("view", secret)).isEqualTo(NOT_FOUND);
            assertThat(each.inspect("update", secret)).isEqualTo(NOT_FOUND);
        });
    }

    @Test
    void scopesFollow() {
        gate = viewing(() -> OPEN).build();

        assertThat(gate.scope("update", Issue.class)).hasToString("Issue.secret is false");
        assertThat(gate.scope("view", Issue.class)).hasToString("Issue.secret is false");
        assertThat(gate.scope("create", Issue.class)).isEqualTo(Condition.always());
        assertThat(gate.forUser(null).scope("update", Issue.class)).isEqualTo(Condition.never());
        assertThat(viewing(Condition::always).build().scope("update", Issue.class))
                .isEqualTo(Condition.always());
    }

    @Test
    void scopeIsRefusedIfTheHidingAbilityHasNoneOrOnlyASubtypeIsHidden() {
        Gate byRow = Gate.builder()
                .hideUnless(Issue.class, "view")
                .define("view", Member.class, Issue.class, (user, issue) -> true)
                .build();
        Gate bySubtype = Gate.builder()
                .hideUnless(Bug.class, "view")
                .defineCondition("view", Member.class, Issue.class, user -> OPEN)
                .build();

        assertThatIllegalStateException()
                .isThrownBy(() -> byRow.forUser(ANN).scope("update", Issue.class))
                .withMessageContaining("\"view\"");
        assertThatIllegalStateException()
                .isThrownBy(() -> bySubtype.forUser(ANN).scope("update", Issue.class))
                .withMessageContainingAll("Bug", "hideUnless");
    }

    @Test
    void checksOfTheHidingRuleAreNotHidden() {
        for (Supplier<Condition<Issue>> view : List.<Supplier<Condition<Issue>>>of(
                () -> gate.scope("update", Issue.class).and(OPEN),
                () -> gate.forUser(ANN).allows("update", secret) ? OPEN : Condition.never())) {
            gate = viewing(view).build();

            assertThat(gate.filter("update", List.of(open, secret))).containsExactly(open);
            assertThat(gate.filter("view", List.of(open, secret))).containsExactly(open);
            assertThat(gate.scope("update", Issue.class)).hasToString("Issue.secret is false");
        }
    }

    @Test
    void anotherModelStaysHiddenInsideTheHidingRule() {
        gate = viewing(() -> where(Issue::getProject).meets(gate.scope("manage", Project.class)))
                .hideUnless(Project.class, "see")
                .defineCondition(
                        "see",
                        Member.class,
                        Project.class,
                        user -> where(Project::org).is(1L))
                .defineCondition("manage", Member.class, Project.class, user -> Condition.always())
                .build();

        assertThat(gate.allows("view", new Issue(new Project(1L, 1), false))).isTrue();
        assertThat(gate.allows("view", new Issue(new Project(2L, 1), false))).isFalse();
    }

    @Test
    void anotherLoginThatTheThreadServesInsideTheRuleIsStillHiddenFrom() {
        List<Decision> others = new ArrayList<>();
        gate = viewing(() -> {
                    TokenLogins.Login own = logins.current;
                    if (own.user.equals(ANN)) {
                        logins.current = new TokenLogins.Login(new Member("ben", 1L), null);
                        others.add(gate.inspect("update", secret));
                        logins.current = own;
                    }
                    return OPEN;
                })
                .build();

        assertThat(gate.allows("update", open)).isTrue();
        assertThat(others).containsExactly(NOT_FOUND);
    }

    @Test
    void tokenNeedsOnlyTheAbilityThatIsAskedFor() {
        gate = viewing(() -> OPEN).build();
        logins.byToken(ANN, "update");

        assertThat(gate.allows("update", open)).isTrue();
        assertThat(gate.scope("update", Issue.class).test(open)).isTrue();
        assertThat(gate.inspect("view", open).code()).isEqualTo("insufficient_scope");
        assertThat(gate.scope("view", Issue.class)).isEqualTo(Condition.never());
        assertThat(gate.inspect("view", secret)).isEqualTo(NOT_FOUND);
    }

    @Test
    void ruleRunsOnceAndListenersHearOnlyTheCheckThatWasMade() {
        List<String> heard = new ArrayList<>();
        gate = viewing(() -> {
                    heard.add("rule");
                    return OPEN;
                })
                .listener(event -> heard.add(event.check().ability()))
                .build();

        gate.allows("view", open);
        gate.allows("update", secret);

        assertThat(heard).containsExactly("rule", "view", "rule", "update");
    }

    @Test
    void explanationNamesTheHidingAbilityAndWhatItNeeds() {
        gate = viewing(() -> OPEN).build();

        assertThat(gate.explain("update", secret).toString())
                .contains("hideUnless \"view\" on Issue", "\"view\" is denied", "it needs: Issue.secret is false");
        assertThat(gate.explain("update", open).toString()).contains("\"view\" is allowed", "ability \"update\"");
    }

    @Test
    void abilityThatCannotAnswerForAnInstanceStopsTheBuild() {
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        viewing(() -> OPEN).hideUnless(Issue.class, "veiw").build())
                .withMessageContainingAll("hideUnless \"veiw\" on Issue", "Did you mean \"view\"");
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        viewing(() -> OPEN).hideUnless(Project.class, "view").build())
                .withMessageContaining("hideUnless \"view\" on Project");
    }

    @Test
    void secondHidingAbilityHidesFromTheFirstToo() {
        gate = viewing(Condition::always)
                .hideUnless(Issue.class, "know")
                .defineCondition("know", Member.class, Issue.class, user -> OPEN)
                .build();

        assertThat(gate.allows("view", open)).isTrue();
        assertThat(gate.inspect("view", secret)).isEqualTo(NOT_FOUND);
        assertThat(gate.scope("view", Issue.class).test(secret)).isFalse();
    }
}
