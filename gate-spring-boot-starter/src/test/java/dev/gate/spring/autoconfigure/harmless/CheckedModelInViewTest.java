package dev.gate.spring.autoconfigure.harmless;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.Authorize;
import dev.gate.spring.fixture.Logins;
import dev.gate.spring.fixture.Post;
import dev.gate.spring.fixture.PostPolicy;
import dev.gate.spring.support.Client;
import dev.gate.spring.support.TestApp;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.servlet.View;
import org.springframework.web.servlet.view.AbstractView;

class CheckedModelInViewTest {

    @Test
    void viewSeesTheUriVariablesThatGateLoadedBesideTheOthers() {
        try (TestApp app =
                TestApp.of(Logins.class, PostPolicy.class, Pages.class).start()) {
            Client alice = app.client().basic("alice", Logins.PASSWORD);

            assertThat(alice.get("/2/checked/alice/log").body()).isEqualTo("2 alice log");
            assertThat(alice.get("/2/open/bob/log").body()).isEqualTo("2 bob log");
            assertThat(alice.get("/2/checked/bob/log").status()).isEqualTo(403);
        }
    }

    @Controller
    static class Pages {

        @GetMapping("/{page}/checked/{post}/{tab}")
        @Authorize("update")
        View checked(@PathVariable int page, @PathVariable Post post, @PathVariable String tab) {
            return new Variables();
        }

        @GetMapping("/{page}/open/{post}/{tab}")
        View open(@PathVariable int page, @PathVariable Post post, @PathVariable String tab) {
            return new Variables();
        }
    }

    static class Variables extends AbstractView {

        @Override
        protected void renderMergedOutputModel(
                Map<String, Object> model, HttpServletRequest request, HttpServletResponse response)
                throws IOException {
            response.getWriter()
                    .write(model.get("page") + " " + ((Post) model.get("post")).author() + " " + model.get("tab"));
        }
    }
}
