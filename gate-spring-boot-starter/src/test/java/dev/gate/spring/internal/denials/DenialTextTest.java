package dev.gate.spring.internal.denials;

import static dev.gate.spring.fixture.Member.BOB;
import static dev.gate.spring.fixture.Post.BY_ALICE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.gate.Decision;
import dev.gate.Gate;
import dev.gate.spring.Authorize;
import dev.gate.spring.GateDeniedException;
import dev.gate.spring.fixture.Logins;
import dev.gate.spring.fixture.Post;
import dev.gate.spring.fixture.PostPolicy;
import dev.gate.spring.fixture.PostService;
import dev.gate.spring.support.Client;
import dev.gate.spring.support.Contexts;
import dev.gate.spring.support.SignIn;
import dev.gate.spring.support.TestApp;
import java.io.Serializable;
import java.util.List;
import java.util.concurrent.CompletionException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.util.SerializationUtils;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

@ExtendWith(SignIn.class)
class DenialTextTest {

    private static final Post DRAFT = new Post("alice", false);

    @Test
    void denialInAJobNamesTheAbilityTheModelAndThatNobodyIsSignedIn() {
        Contexts.with(PostPolicy.class, PostService.class).run(context -> {
            assertThatThrownBy(() -> context.getBean(Gate.class).authorize("view", DRAFT))
                    .hasMessage("This action is not allowed.")
                    .asString()
                    .contains("denied (404)", "\"view\" on Post", "nobody is signed in")
                    .doesNotContain("alice");
            assertThatThrownBy(() -> context.getBean(PostService.class).update(BY_ALICE))
                    .hasMessage("This action is not allowed.")
                    .asString()
                    .contains("denied (403)", "\"update\" on Post", "nobody is signed in");
        });
    }

    @Test
    void textTellsWhoWasSignedInAtTheTimeOfTheCheck() {
        Contexts.with(PostPolicy.class, PostService.class).run(context -> {
            PostService posts = context.getBean(PostService.class);
            Throwable ofGuest = catchThrowable(() -> posts.update(BY_ALICE));
            Throwable ofNamedUser = catchThrowable(
                    () -> context.getBean(Gate.class).forUser(BOB).authorize("update", BY_ALICE));
            SignIn.as(BOB);
            Throwable ofMember = catchThrowable(() -> posts.update(BY_ALICE));

            assertThat(ofGuest.toString()).contains("nobody");
            assertThat(List.of(ofMember.toString(), ofNamedUser.toString()))
                    .allSatisfy(text ->
                            assertThat(text).contains("\"update\" on Post").doesNotContain("nobody"));
        });
    }

    @Test
    void denialCanStillBeSerialized() {
        Contexts.with(PostPolicy.class).run(context -> {
            Serializable denied =
                    catchThrowable(() -> context.getBean(Gate.class).authorize("view", DRAFT));

            assertThat(SerializationUtils.clone(denied).toString()).endsWith("denied (404)");
        });
    }

    @Test
    void clientLearnsNoneOfItEvenWhereErrorsShowEverything() {
        try (TestApp app = TestApp.of(Logins.class, PostPolicy.class, Drafts.class)
                .properties(
                        "server.error.include-message=always",
                        "server.error.include-stacktrace=always",
                        "spring.web.error.include-message=always",
                        "spring.web.error.include-stacktrace=always")
                .start()) {
            for (String type : List.of("application/json", "text/html")) {
                Client guest = app.client().accept(type);
                Client.Response missing = guest.get("/missing");

                assertThat(missing.status()).isEqualTo(404);
                assertThat(List.of(guest.get("/annotated/alice-draft"), guest.get("/in-code"), guest.get("/wrapped")))
                        .allSatisfy(hidden -> {
                            assertThat(hidden.status()).isEqualTo(404);
                            assertThat(hidden.body()).isEqualTo(missing.body());
                        });
                assertThat(guest.basic("bob", Logins.PASSWORD).get("/foreign").body())
                        .contains(PostPolicy.NOT_YOURS)
                        .doesNotContain("update", "Post");
            }
        }
    }

    @RestController
    static class Drafts {
        private final Gate gate;

        Drafts(Gate gate) {
            this.gate = gate;
        }

        @GetMapping("/missing")
        public void missing() {
            throw new GateDeniedException(Decision.denyAsNotFound());
        }

        @Authorize("view")
        @GetMapping("/annotated/{post}")
        public void annotated(@PathVariable Post post) {}

        @GetMapping("/in-code")
        public void inCode() {
            gate.authorize("view", DRAFT);
        }

        @GetMapping("/wrapped")
        public void wrapped() {
            throw new CompletionException(catchThrowable(this::inCode));
        }

        @GetMapping("/foreign")
        public void foreign() {
            gate.authorize("update", BY_ALICE);
        }
    }
}
