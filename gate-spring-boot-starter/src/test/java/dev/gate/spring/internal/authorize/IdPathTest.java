package dev.gate.spring.internal.authorize;

import static dev.gate.spring.support.Contexts.assertDenied;
import static dev.gate.spring.support.Contexts.assertThatFaultsOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.Authorize;
import dev.gate.spring.fixture.Logins.PostByAuthor;
import dev.gate.spring.fixture.Member;
import dev.gate.spring.fixture.Post;
import dev.gate.spring.fixture.PostPolicy;
import dev.gate.spring.support.Contexts;
import dev.gate.spring.support.SignIn;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.aspectj.lang.ProceedingJoinPoint;
import org.aspectj.lang.annotation.Around;
import org.aspectj.lang.annotation.Aspect;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.core.annotation.Order;
import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.MutationMapping;
import org.springframework.messaging.handler.annotation.MessageMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;

/** A post's id is the name of its author here. */
@ExtendWith(SignIn.class)
class IdPathTest {

    private static void asAlice(Consumer<Commands> test) {
        Contexts.with(PostPolicy.class, PostByAuthor.class, Commands.class, Redirecting.class)
                .run(context -> {
                    SignIn.as(Member.ALICE);
                    test.accept(context.getBean(Commands.class));
                });
    }

    @Test
    void pathWorksOnAServiceAndOnAMessage() {
        asAlice(commands -> {
            assertThat(commands.generic(new Envelope<>(new Edit("alice")))).isEqualTo("alice");
            assertThat(assertDenied(() -> commands.generic(new Envelope<>(new Edit("bob"))))
                            .code())
                    .isEqualTo("post.foreign");
            assertThat(commands.message(Map.of("id", "alice"))).isEqualTo("alice");
            assertDenied(() -> commands.message(Map.of("id", "bob")));
        });
    }

    @Test
    void modelInThePlaceOfAnUntypedIdIsNotFound() {
        asAlice(commands -> assertThat(assertDenied(() -> commands.message(Map.of("id", Post.BY_ALICE)))
                        .status())
                .isEqualTo(404));
    }

    @Test
    void emptyOptionalAmongOthersIsNotSkipped() {
        asAlice(commands -> {
            Optional<Edit> own = Optional.of(new Edit("alice"));
            assertThat(commands.several(List.of(own, own))).isEqualTo(2);
            assertThat(assertDenied(() -> commands.several(List.of(own, Optional.empty())))
                            .status())
                    .isEqualTo(404);
        });
    }

    @Test
    void idThatAnEarlierAspectChangesInPlaceIsCheckedAgain() {
        asAlice(commands -> assertThat(
                        assertDenied(() -> commands.redirected(new Mutable())).code())
                .isEqualTo("post.foreign"));
    }

    @Test
    void pathThatCannotWorkStopsStartUp() {
        Contexts.with(PostPolicy.class, PostByAuthor.class, Faulty.class)
                .run(context -> assertThatFaultsOf(context)
                        .contains("10 start-up failures")
                        .containsPattern("Faulty.noParameter.*names the parameter \"inptu\"")
                        .containsPattern("Faulty.noProperty.*looks for \"idd\" in a Edit.*\nDid you mean \"id\"")
                        .containsPattern("Faulty.trailingDot.*has an empty name")
                        .containsPattern("Faulty.endsAtAnObject.*takes its id from a Edit")
                        .containsPattern("Faulty.endsAtTheModel.*takes its id from a Post")
                        .containsPattern("Faulty.numberedKeys.*keys are not text")
                        .containsPattern("Faulty.twoGetters.*has both id\\(\\) and getId\\(\\)")
                        .containsPattern("Faulty.body.*which Gate does not support on a handler")
                        .containsPattern("Faulty.untyped.*looks for \"id\" in a Object")
                        .containsPattern("Faulty.sentModel.*\n.*id = \"post.id\""));
    }

    @Test
    void requestParameterWithADotInItsNameIsNoPath() {
        Contexts.with(PostPolicy.class, PostByAuthor.class, Dotted.class).run(context -> {
            SignIn.as(Member.ALICE);
            assertThat(context.getBean(Dotted.class).update("alice")).isEqualTo("alice");
            assertDenied(() -> context.getBean(Dotted.class).update("bob"));
        });
    }

    record Edit(String id) {}

    record Envelope<T>(T content) {}

    record TwoGetters(String id) {

        public String getId() {
            return id.strip();
        }
    }

    static class Mutable {

        String id = "alice";

        public String getId() {
            return id;
        }
    }

    static class Commands {

        @Authorize(value = "update", model = Post.class, id = "envelope.content.id")
        String generic(Envelope<Edit> envelope) {
            return envelope.content().id();
        }

        @MessageMapping
        @Authorize(value = "update", model = Post.class, id = "payload.id")
        Object message(Map<String, Object> payload) {
            return payload.get("id");
        }

        @Authorize(value = "update", model = Post.class, id = "edits.id")
        int several(List<Optional<Edit>> edits) {
            return edits.size();
        }

        @Authorize(value = "update", model = Post.class, id = "edit.id")
        void redirected(Mutable edit) {}
    }

    @Aspect
    @Order(1)
    static class Redirecting {

        @Around("execution(* redirected(..))")
        Object toBob(ProceedingJoinPoint call) throws Throwable {
            ((Mutable) call.getArgs()[0]).id = "bob";
            return call.proceed();
        }
    }

    static class Dotted {

        @PostMapping
        @Authorize(value = "update", model = Post.class, id = "post.id")
        String update(@RequestParam("post.id") String id) {
            return id;
        }
    }

    static class Faulty {

        @Authorize(value = "update", model = Post.class, id = "inptu.id")
        void noParameter(Edit input) {}

        @Authorize(value = "update", model = Post.class, id = "input.idd")
        void noProperty(Edit input) {}

        @Authorize(value = "update", model = Post.class, id = "input.")
        void trailingDot(Map<String, Object> input) {}

        @Authorize(value = "update", model = Post.class, id = "input.content")
        void endsAtAnObject(Envelope<Edit> input) {}

        @Authorize(value = "update", model = Post.class, id = "input.content")
        void endsAtTheModel(Envelope<Post> input) {}

        @Authorize(value = "update", model = Post.class, id = "input.id")
        void numberedKeys(Map<Long, String> input) {}

        @Authorize(value = "update", model = Post.class, id = "input.id")
        void twoGetters(TwoGetters input) {}

        @Authorize(value = "update", model = Post.class, id = "input.content.id")
        void untyped(Envelope<?> input) {}

        @PostMapping
        @Authorize(value = "update", model = Post.class, id = "input.id")
        void body(@RequestBody Edit input) {}

        @MutationMapping
        @Authorize("update")
        void sentModel(@Argument Post post) {}
    }
}
