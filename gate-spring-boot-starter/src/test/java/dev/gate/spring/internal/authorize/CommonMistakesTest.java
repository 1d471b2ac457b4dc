package dev.gate.spring.internal.authorize;

import static dev.gate.spring.support.Contexts.assertThatFaultsOf;
import static dev.gate.spring.support.Contexts.with;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.Authorize;
import dev.gate.spring.Policy;
import dev.gate.spring.fixture.Category;
import dev.gate.spring.fixture.Member;
import dev.gate.spring.fixture.Post;
import dev.gate.spring.fixture.PostPolicy;
import org.junit.jupiter.api.Test;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;

class CommonMistakesTest {

    static class BodyBehindItsClass {
        @PutMapping("/posts")
        @Authorize(value = "update", model = Post.class, arg = "post")
        public void update(@RequestBody Post post) {}
    }

    static class BodyAsFurtherArgument {
        @PutMapping("/posts")
        @Authorize(value = "create-in", model = Post.class, arg = "category")
        public void store(@RequestBody Category category) {}
    }

    @Test
    void bodyCannotBecomeTheModelByFollowingItsClass() {
        with(PostPolicy.class, BodyBehindItsClass.class)
                .run(context -> assertThatFaultsOf(context).contains("BodyBehindItsClass.update(", "client fills"));
        with(PostPolicy.class, BodyAsFurtherArgument.class)
                .run(context -> assertThat(context).hasNotFailed());
    }

    static class Letter {}

    static class SealedLetter extends Letter {}

    @Policy(Letter.class)
    static class LetterPolicy {
        public boolean view(Member member, Letter letter) {
            return view(member);
        }

        private boolean view(Member member) {
            return !member.name().isEmpty();
        }
    }

    @Policy(SealedLetter.class)
    static class SealedLetterPolicy {
        public boolean open(Member member) {
            return member.admin();
        }

        boolean view(Member member, SealedLetter letter) {
            return member.admin();
        }
    }

    @Test
    void ruleThatLacksPublicDoesNotLeaveTheAnswerToALooserOne() {
        with(LetterPolicy.class, SealedLetterPolicy.class)
                .run(context -> assertThatFaultsOf(context)
                        .contains(
                                "SealedLetterPolicy.view(Member, SealedLetter) is not public", " LetterPolicy.view("));
    }

    @Test
    void privateHelperMayShareTheNameOfARule() {
        with(LetterPolicy.class).run(context -> assertThat(context).hasNotFailed());
    }

    @Policy(Letter.class)
    static class BackwardsPolicy {
        public boolean view(Letter letter, Member member) {
            return true;
        }
    }

    static class Mailbox {
        @Authorize("view")
        public void read(Letter letter) {}
    }

    @Test
    void ruleWithTheModelBeforeTheUserIsToldTheOrder() {
        with(BackwardsPolicy.class, Mailbox.class)
                .run(context -> assertThatFaultsOf(context).contains("Mailbox.read(", "takes the user first"));
    }

    static class ClassForInstance {
        @Authorize(value = "update", model = Post.class)
        public void update(Post post) {}
    }

    @Test
    void classInPlaceOfTheInstanceIsToldToLeaveOutModel() {
        with(PostPolicy.class, ClassForInstance.class)
                .run(context -> assertThatFaultsOf(context).contains("leave out model"));
    }

    static class ById {
        @Authorize("view")
        public void read(long id) {}
    }

    @Test
    void missingModelIsNotGuessedAmongSeveral() {
        with(PostPolicy.class, LetterPolicy.class, ById.class)
                .run(context -> assertThatFaultsOf(context).contains("ById.read(", "parameter of type YourModel"));
    }
}
