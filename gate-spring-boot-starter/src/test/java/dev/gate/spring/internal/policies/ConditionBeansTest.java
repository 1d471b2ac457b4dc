package dev.gate.spring.internal.policies;

import static dev.gate.spring.fixture.Member.ALICE;
import static dev.gate.spring.fixture.Member.BOB;
import static dev.gate.spring.support.Contexts.assertDenied;
import static dev.gate.spring.support.Contexts.assertThatFaultsOf;
import static dev.gate.spring.support.Contexts.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.gate.Condition;
import dev.gate.Decision;
import dev.gate.Gate;
import dev.gate.GateBuilder;
import dev.gate.Owned;
import dev.gate.spring.Ability;
import dev.gate.spring.Authorize;
import dev.gate.spring.GateCustomizer;
import dev.gate.spring.Policy;
import dev.gate.spring.fixture.Member;
import dev.gate.spring.fixture.Post;
import dev.gate.spring.internal.startup.WiringException;
import dev.gate.spring.support.SignIn;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.context.annotation.Bean;

@ExtendWith(SignIn.class)
class ConditionBeansTest {

    private static final Post DRAFT = new Post("alice", false);

    @Test
    void conditionsAndOwnershipGuardMethodsAndGiveScopes() {
        with(Rules.class, Authors.class, Desk.class).run(context -> {
            Desk desk = context.getBean(Desk.class);
            Gate gate = context.getBean(Gate.class);

            SignIn.as(ALICE);
            assertThat(desk.view(DRAFT)).isSameAs(DRAFT);
            assertThat(desk.update(DRAFT)).isSameAs(DRAFT);
            assertThat(gate.scope("view", Post.class).test(DRAFT)).isTrue();

            SignIn.as(BOB);
            assertThat(assertDenied(() -> desk.view(DRAFT)).status()).isEqualTo(404);
            assertDenied(() -> desk.update(DRAFT));
            assertThat(gate.scope("view", Post.class).test(DRAFT)).isFalse();
            assertThat(gate.scope("update", Post.class)).hasToString("Post.author is \"bob\"");
        });
    }

    @Test
    void abilityMethodMayReturnACondition() {
        with(Sharing.class, SharingDesk.class).run(context -> {
            SharingDesk desk = context.getBean(SharingDesk.class);
            SignIn.as(BOB);
            assertThat(desk.share(Post.BY_ALICE)).isSameAs(Post.BY_ALICE);
            assertDenied(() -> desk.share(DRAFT));
            assertThat(context.getBean(Gate.class).scope("share-post", Post.class))
                    .hasToString("Post.published is true");
        });
    }

    @Test
    void ownedRuleWithNoOwnerIsListedWithTheOtherFaults() {
        with(Rules.class, Misspelt.class).run(context -> {
            assertThat(context.getStartupFailure()).isInstanceOf(WiringException.class);
            assertThatFaultsOf(context)
                    .contains("2 start-up failures", "Rules.update(Member)", "Add owner(Post.class", "\"veiw\"");
        });
    }

    @Test
    void applicationsOwnGateBeanIsHeldToItsOwners() {
        with(Rules.class, OwnGate.class)
                .run(context -> assertThatFaultsOf(context).contains("Rules.update(Member)"));
        with(Rules.class, OwnGateWithOwner.class)
                .run(context -> assertThat(
                                context.getBean(Gate.class).forUser(ALICE).allows("update", DRAFT))
                        .isTrue());
    }

    @Test
    void gateBuiltAfterStartUpThrowsItsFaults() {
        with().run(context -> assertThatExceptionOfType(WiringException.class)
                .isThrownBy(() -> context.getBean(GateBuilder.class)
                        .defineOwned("delete", Member.class, Post.class)
                        .build())
                .withMessageContaining("needs ownership"));
    }

    @Test
    void annotationThatCanPassOnlyTheClassToARuleThatNeedsAnInstanceStopsStartUp() {
        with(Rules.class, Authors.class, Sharing.class, ClassOnly.class)
                .run(context -> assertThatFaultsOf(context)
                        .contains(
                                "ClassOnly.list(",
                                "ClassOnly.updateAll(",
                                "ClassOnly.shareAll(",
                                "needs an instance of Post"));
    }

    @Test
    void conditionThatLacksPublicDoesNotLeaveALooserRuleToAnswer() {
        with(Shy.class, Sharing.class)
                .run(context -> assertThatFaultsOf(context).contains("Shy.sharePost(Member) is not public"));
    }

    @Test
    void hideUnlessOfAMisspeltAbilityStopsStartUp() {
        with(HiddenByNothing.class)
                .run(context -> assertThatFaultsOf(context).contains("hideUnless \"veiw\" on Post", "\"view\""));
    }

    @Policy(value = Post.class, hideUnless = "veiw")
    static class HiddenByNothing {

        public boolean view(Member member) {
            return true;
        }
    }

    @Policy(Post.class)
    static class Rules {
        public Condition<Post> view(Member member) {
            return Condition.where(Post::published)
                    .is(true)
                    .or(Condition.where(Post::author).is(member.name()))
                    .otherwise(Decision.denyAsNotFound());
        }

        @Owned
        public boolean update(Member member) {
            return true;
        }
    }

    @Policy(Post.class)
    static class Shy {
        public boolean create(Member member) {
            return true;
        }

        Condition<Post> sharePost(Member member) {
            return Condition.never();
        }
    }

    static class Sharing {
        @Ability("share-post")
        public Condition<Post> share(Member member) {
            return Condition.where(Post::published).is(true);
        }
    }

    static class Authors implements GateCustomizer {
        @Override
        public void customize(GateBuilder gate) {
            gate.owner(Post.class, Post::author, Member.class, Member::name);
        }
    }

    static class OwnGate {
        @Bean
        Gate gate(GateBuilder builder) {
            return builder.build();
        }
    }

    static class OwnGateWithOwner {
        @Bean
        Gate gate(GateBuilder builder) {
            return builder.owner(Post.class, Post::author, Member.class, Member::name)
                    .build();
        }
    }

    static class Desk {
        @Authorize
        public Post view(Post post) {
            return post;
        }

        @Authorize
        public Post update(Post post) {
            return post;
        }
    }

    static class SharingDesk {
        @Authorize("share-post")
        public Post share(Post post) {
            return post;
        }
    }

    static class Misspelt {
        @Authorize("veiw")
        public void view(Post post) {}
    }

    static class ClassOnly {
        @Authorize(value = "view", model = Post.class)
        public void list() {}

        @Authorize(value = "update", model = Post.class)
        public void updateAll() {}

        @Authorize("share-post")
        public void shareAll() {}
    }
}
