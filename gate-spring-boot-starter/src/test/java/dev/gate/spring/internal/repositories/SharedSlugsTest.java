package dev.gate.spring.internal.repositories;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.Authorize;
import dev.gate.spring.internal.repositories.Tenants.Issue;
import dev.gate.spring.support.Client;
import dev.gate.spring.support.TestApp;
import dev.gate.spring.web.ModelBinding;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

@ExtendWith(OutputCaptureExtension.class)
class SharedSlugsTest {

    @Test
    void slugThatManyTenantsHaveMeansTheUsersOwnRow(CapturedOutput output) {
        try (TestApp app = Tenants.with(OverHttpTest.Site.class, OverHttpTest.Accounts.class, Pages.class)
                .start()) {
            Tenants.reset(app)
                    .execute(
                            "insert into issue (id, org_id, title, secret) select x, x, 'a', false from system_range(10, 200)");
            Client ann = app.client().basic("ann", "secret");

            assertThat(ann.get("/checked/a").body()).isEqualTo("1");
            assertThat(ann.get("/unchecked/a").body()).isEqualTo("1");
            assertThat(app.client().basic("eve", "secret").get("/checked/a").body())
                    .isEqualTo("5");
            assertThat(ann.get("/checked/z").status()).isEqualTo(404);
        }
        assertThat(output.getAll())
                .as("a scope answers for viewing alone")
                .contains("unchecked-model:Pages.change.issue")
                .doesNotContain("unchecked-model:Pages.unchecked.issue");
    }

    @RestController
    static class Pages {
        @Bean
        static ModelBinding<Issue> byTitle() {
            return ModelBinding.of(Issue.class).by(Issue::getTitle);
        }

        @Authorize("view")
        @GetMapping("/checked/{issue}")
        public long checked(@PathVariable Issue issue) {
            return issue.getId();
        }

        @GetMapping("/unchecked/{issue}")
        public long unchecked(@PathVariable Issue issue) {
            return issue.getId();
        }

        @PostMapping("/unchecked/{issue}")
        public void change(@PathVariable Issue issue) {}
    }
}
