package dev.gate.spring.internal.guard.token;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.internal.guard.site.SiteTests;
import dev.gate.spring.support.Client;
import dev.gate.spring.support.Client.Response;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChallengeTest extends SiteTests {

    @Test
    void errorIsNamedOnlyIfATokenWasPresented() {
        for (Client guest : List.of(client, client.basic("root", "not-read"))) {
            assertThat(challenges(guest.get("/api/v2/me"))).containsExactly("Bearer realm=\"ops\"");
        }
        for (String token : List.of("unknown", "two words")) {
            assertThat(challenges(client.bearer(token).get("/api/v2/me")))
                    .containsExactly("Bearer realm=\"ops\", error=\"invalid_token\"");
        }
        assertThat(challenges(client.send("POST", "/api/me", "application/json", "{\"api_token\":\"unknown\"}")))
                .contains("Bearer realm=\"api\", error=\"invalid_token\"");
    }

    @Test
    void guardThatReadsBasicAsksForIt() {
        assertThat(challenges(client.get("/api/me")))
                .containsExactly("Bearer realm=\"api\"", "Basic realm=\"api\", charset=\"UTF-8\"");
    }

    @ParameterizedTest
    @CsvSource({
        "Accept, text/html",
        "Sec-Fetch-Mode, cors",
        "X-Requested-With, XMLHttpRequest",
        "User-Agent, Mozilla/5.0 (X11)"
    })
    void browserIsNotAskedForAPassword(String header, String value) {
        assertThat(challenges(client.header(header, value).get("/api/me"))).containsExactly("Bearer realm=\"api\"");
    }

    private static List<String> challenges(Response response) {
        assertThat(response.status()).isEqualTo(401);
        return response.headers().allValues("WWW-Authenticate");
    }
}
