package dev.gate.spring.test;

import static dev.gate.spring.test.GateAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.Condition;
import dev.gate.Decision;
import dev.gate.Gate;
import dev.gate.spring.Authorize;
import dev.gate.spring.GateCustomizer;
import dev.gate.spring.fixture.Member;
import dev.gate.spring.fixture.Post;
import dev.gate.spring.fixture.PostPolicy;
import dev.gate.spring.web.FormRequest;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

@WithoutAuthorizationTest.Server
class WithoutAuthorizationTest {

    @Retention(RetentionPolicy.RUNTIME)
    @SpringBootTest(webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT)
    @Import({Endpoints.class, Rules.class, PostPolicy.class})
    @interface Server {}

    @Autowired
    Gate gate;

    @Value("http://localhost:${local.server.port}")
    URI site;

    @Test
    @WithoutAuthorization
    void everyCheckAllowsPastRestrictions() {
        assertThat(gate).allows("update", Post.BY_BOB).allows("unheard-of");
        assertThat(gate.forUser(Member.ALICE).inspect("update", Post.BY_BOB)).isAllowed();
        assertThat(gate.scope("update", Post.class)).isEqualTo(Condition.always());
        assertThat(gate.abilities(Post.BY_BOB))
                .containsOnlyKeys("create", "delete", "update", "view", "viewAny")
                .allSatisfy((name, decision) -> assertThat(decision).isAllowed());
    }

    @Test
    @WithoutAuthorization
    void serverThreadsAllowAnnotationsAndFormRequests() throws Exception {
        assertThat(List.of(post("/annotated"), post("/form"))).containsExactly(200, 200);
    }

    @Test
    void otherTestsOfTheContextAreChecked() throws Exception {
        assertThat(gate.forUser(Member.BOB)).denies("update", Post.BY_BOB);
        assertThat(List.of(post("/annotated"), post("/form"))).containsExactly(403, 403);
    }

    @Nested
    @WithoutAuthorization
    class OnAClass {
        @Test
        void coversEachOfItsTests() {
            assertThat(gate).allows("update", Post.BY_BOB);
        }
    }

    private int post(String path) throws Exception {
        HttpRequest request = HttpRequest.newBuilder(site.resolve(path))
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString("{\"title\": \"New\"}"))
                .build();
        return HttpClient.newHttpClient()
                .send(request, HttpResponse.BodyHandlers.discarding())
                .statusCode();
    }

    record Form(String title) implements FormRequest {
        @Override
        public Decision authorize(Context request) {
            return Decision.deny();
        }
    }

    @RestController
    static class Endpoints {
        @PostMapping("/annotated")
        @Authorize(value = "create", model = Post.class)
        public String annotated() {
            return "done";
        }

        @PostMapping("/form")
        public String form(@RequestBody Form form) {
            return form.title();
        }
    }

    static class Rules {
        @Bean
        GateCustomizer nothingIsVisible() {
            return gate -> gate.restrict(Post.class, check -> Condition.never());
        }

        @Bean
        SecurityFilterChain open(HttpSecurity http) throws Exception {
            return http.csrf(AbstractHttpConfigurer::disable).build();
        }
    }
}
