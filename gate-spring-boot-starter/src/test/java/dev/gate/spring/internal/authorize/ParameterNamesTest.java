package dev.gate.spring.internal.authorize;

import static dev.gate.spring.support.Contexts.assertThatFaultsOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.fixture.Logins;
import dev.gate.spring.fixture.Post;
import dev.gate.spring.fixture.PostPolicy;
import dev.gate.spring.support.Client;
import dev.gate.spring.support.Contexts;
import dev.gate.spring.support.SignIn;
import dev.gate.spring.support.SourceCompiler;
import dev.gate.spring.support.TestApp;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Applications that were compiled without {@code -parameters}. */
@ExtendWith(SignIn.class)
class ParameterNamesTest {

    private static final String IMPORTS = """
            import dev.gate.spring.Authorize;
            import dev.gate.spring.fixture.Post;
            import org.springframework.web.bind.annotation.*;
            """;

    @TempDir
    Path directory;

    @Test
    void pathVariableOrInferenceTellsTheParameter() throws Exception {
        Class<?> controller = SourceCompiler.compile(directory, "Nameless", IMPORTS + """
                @RestController
                public class Nameless {
                    @GetMapping("/named/{other}/{post}")
                    @Authorize(value = "update", arg = "post")
                    public String named(@PathVariable("other") Post first, @PathVariable("post") Post second) {
                        return "done";
                    }

                    @GetMapping("/inferred/{id}")
                    @Authorize("update")
                    public String inferred(@PathVariable("id") Post post) {
                        return "done";
                    }
                }
                """);
        assertThat(controller
                        .getMethod("inferred", Post.class)
                        .getParameters()[0]
                        .isNamePresent())
                .isFalse();

        try (TestApp app = TestApp.of(Logins.class, PostPolicy.class, controller)
                .classLoader(controller.getClassLoader())
                .start()) {
            Client alice = app.client().basic("alice", Logins.PASSWORD);
            assertThat(alice.get("/named/bob/alice").status()).isEqualTo(200);
            assertThat(alice.get("/named/alice/bob").status()).isEqualTo(403);
            assertThat(alice.get("/inferred/alice").status()).isEqualTo(200);
            assertThat(alice.get("/inferred/bob").status()).isEqualTo(403);
        }
    }

    @Test
    void argThatNothingTellsStopsStartUpAndNamesTheFlag() throws Exception {
        Class<?> service = SourceCompiler.compile(directory, "Nameless", IMPORTS + """
                public class Nameless {
                    @Authorize(value = "update", arg = "target")
                    public void copy(Post source, Post target) {}
                }
                """);

        Contexts.with(PostPolicy.class, service)
                .withClassLoader(service.getClassLoader())
                .run(context -> assertThatFaultsOf(context).contains("Nameless.copy(", "-parameters"));
    }
}
