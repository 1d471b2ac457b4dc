package dev.gate.spring.internal.guard.token;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.internal.guard.site.Site;
import dev.gate.spring.internal.guard.site.SiteTests;
import dev.gate.spring.support.Client;
import dev.gate.spring.support.Client.Response;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A guard with an {@code input-key} searches a form, and the handler still has both its body and its fields. */
class FormBodyTest extends SiteTests {

    private static final String FORM = "application/x-www-form-urlencoded";

    private String token;
    private Client alice;

    @BeforeEach
    void issueToken() {
        token = guards.token("api").issueToken(Site.ALICE);
        alice = client.bearer(token);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 100_000, 1_900_000})
    void formWithTheTokenReachesTheHandlerByteForByte(int padding) {
        String body = "b=%7e+~&a&&b=" + "x".repeat(padding) + "&api_token=" + token;

        assertThat(List.of(
                        client.send("POST", "/api/echo-stream", FORM, body),
                        client.postChunked("/api/echo-stream", FORM, body),
                        client.send("POST", "/api/echo-reader", FORM, body)))
                .allMatch(response -> response.body().equals(body));
    }

    @Test
    void bodyThatIsNoReadableFormStillReachesAHandlerThatAsksForNoField() {
        for (String body : List.of("a=100%", "{\n\"a\": 1}", "a&".repeat(20_000), "a=" + "x".repeat(3_000_000))) {
            assertThat(List.of(
                            alice.send("POST", "/api/echo-stream", FORM, body),
                            alice.postChunked("/api/echo-stream", FORM, body),
                            client.postChunked("/api/echo-stream?api_token=" + token, FORM, body)))
                    .allMatch(response -> response.body().equals(body));
        }
    }

    @Test
    void fieldsAreThoseThatTheContainerWouldGive() {
        Client root = client.bearer(guards.token("ops").issueToken(Site.ROOT));
        String body = "b=2&a=%C3%A9+%26&a=1&&empty=&bare&eq=x=y&a%5B0%5D=z";

        assertThat(alice.send("POST", "/api/fields?a=1&q=0", FORM, body).body())
                .isEqualTo("a=[1, é &, 1] q=[0] b=[2] empty=[] bare=[] eq=[x=y] a[0]=[z]")
                .isEqualTo(
                        root.send("POST", "/api/v2/fields?a=1&q=0", FORM, body).body());
        assertThat(alice.send("POST", "/api/forward", FORM, "to=/api/fields%3Fq%3D0&b=2")
                        .body())
                .isEqualTo("q=[0] to=[/api/fields?q=0] b=[2]");
    }

    @Test
    void unreadableFormIsRefusedWhenAFieldIsAskedFor() {
        assertThat(List.of(
                        alice.send("POST", "/api/fields", FORM, "a=100%"),
                        alice.send("POST", "/api/fields", FORM, "a&".repeat(20_000)),
                        alice.postChunked("/api/fields", FORM, "a=" + "x".repeat(2_100_000))))
                .extracting(Response::status)
                .containsExactly(400, 400, 413);
    }
}
