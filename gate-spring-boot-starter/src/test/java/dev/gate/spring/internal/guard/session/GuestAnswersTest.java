package dev.gate.spring.internal.guard.session;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.internal.guard.site.SiteTests;
import dev.gate.spring.support.Client;
import dev.gate.spring.support.Client.Response;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Who is redirected, who gets 401, and what a guest can make the server keep. */
class GuestAnswersTest extends SiteTests {

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Sec-Fetch-Mode   | cors                         | text/html
            Sec-Fetch-Mode   | same-origin                  | */*
            Sec-Fetch-Mode   | no-cors                      | */*
            HX-Request       | true                         | text/html
            X-Requested-With | XMLHttpRequest               | text/html
            X-XSRF-TOKEN     | any                          | */*
            Content-Type     | application/json             | */*
            X-Other          | axios                        | application/json, text/plain, */*
            X-Other          | prefers JSON                 | text/html;q=0.1, application/problem+json
            X-Other          | an image, over plain HTTP    | image/avif,image/*,*/*;q=0.8
            X-Other          | a stream of events           | text/event-stream
            """)
    void whatIsNoNavigationGets401WithAChallengeAndSavesNothing(String header, String value, String accept) {
        Client script = browser.client().header(header, value).accept(accept);

        Response response = script.get("/nothing");

        assertThat(response.status()).isEqualTo(401);
        assertThat(response.headers().allValues("WWW-Authenticate")).containsExactly("Session realm=\"web\"");
        assertThat(response.header("Set-Cookie")).isNull();

        browser.get("/me");
        script.get("/nothing");
        assertThat(browser.signIn("/login", "alice").redirect()).isEqualTo("/me");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Sec-Fetch-Mode   | navigate        | */*
            X-Requested-With | com.example.app | text/html,*/*;q=0.8
            X-Other          | plain HTTP      | application/xhtml+xml, application/json;q=0.9
            """)
    void navigationIsRedirectedAndComesBack(String header, String value, String accept) {
        assertThat(browser.client()
                        .header(header, value)
                        .accept(accept)
                        .get("/me")
                        .redirect())
                .isEqualTo("/login");
        assertThat(browser.signIn("/login", "alice").redirect()).isEqualTo("/me");
    }

    @Test
    void clientThatGivesNoSignIsRedirectedButStartsNoSession() {
        for (Client plain : List.of(client, client.accept("*/*"), client.accept("no media type"))) {
            Response response = plain.get("/me");

            assertThat(response.redirect()).isEqualTo("/login");
            assertThat(response.header("Set-Cookie")).isNull();
        }
        client.get("/open/csrf");
        client.get("/me");
        assertThat(client.get("/open/intended?of=web").body()).endsWith("/me");
    }

    @Test
    void methodThatNoPageHasIsNoNavigation() {
        Client withToken =
                client.header("X-CSRF-TOKEN", client.get("/open/csrf").body());

        assertThat(withToken.send("DELETE", "/me").status()).isEqualTo(401);
        assertThat(withToken.send("POST", "/me").redirect()).isEqualTo("/login");
    }

    @Test
    void longAddressIsNotKeptAndLeadsHome() {
        String tooLong = "/me?q=" + "x".repeat(7000);
        Response response = browser.get(tooLong);
        assertThat(response.redirect()).isEqualTo("/login");
        assertThat(response.header("Set-Cookie")).isNull();

        String fits = "/me?q=" + "x".repeat(2000);
        browser.get(fits);
        assertThat(browser.read("/open/intended?of=web")).endsWith(fits);

        browser.get("/nothing");
        browser.get(tooLong);
        assertThat(browser.signIn("/login", "alice").redirect()).isEqualTo("/");
    }

    @Test
    void guardThatIsAskedFromAnotherChainNamesItself() {
        for (String path : List.of("/open/back-office", "/api/open/back-office")) {
            Response response = client.header("HX-Request", "true").get(path);

            assertThat(response.status()).isEqualTo(401);
            assertThat(response.header("WWW-Authenticate")).isEqualTo("Session realm=\"admin\"");
        }
    }
}
