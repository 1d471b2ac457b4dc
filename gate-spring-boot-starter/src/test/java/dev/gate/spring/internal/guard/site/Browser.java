package dev.gate.spring.internal.guard.site;

import static dev.gate.spring.internal.guard.site.Table.PASSWORD;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.support.Client;
import dev.gate.spring.support.Client.Response;
import dev.gate.spring.support.TestApp;
import java.util.HashMap;
import java.util.Map;

/** A person at a browser, who fills in forms with the CSRF token of the moment. */
public final class Browser {

    private final Client client;
    private final String csrfPath;

    public Browser(TestApp app, String csrfPath) {
        this.client = app.client().accept("text/html,*/*;q=0.8");
        this.csrfPath = csrfPath;
    }

    public Client client() {
        return client;
    }

    public Response get(String path) {
        return client.get(path);
    }

    /** The body of a page that must be there. */
    public String read(String path) {
        Response response = get(path);
        assertThat(response.status())
                .as("the status of %s, leading to %s", path, response.redirect())
                .isEqualTo(200);
        return response.body();
    }

    /** The fields are names and values in turn. */
    public Response post(String path, String... fields) {
        Map<String, String> form = new HashMap<>();
        for (int i = 0; i < fields.length; i += 2) {
            form.put(fields[i], fields[i + 1]);
        }
        form.put("_csrf", read(csrfPath));
        return client.postForm(path, form);
    }

    public Response signIn(String loginPage, String username) {
        return accepted(post(loginPage, "username", username, "password", PASSWORD));
    }

    public Response signInRemembered(String loginPage, String username) {
        return accepted(post(loginPage, "username", username, "password", PASSWORD, "remember", "on"));
    }

    public String sessionId() {
        return client.cookie("JSESSIONID");
    }

    /** As closing the browser does. */
    public void dropSession() {
        client.dropCookie("JSESSIONID");
    }

    private static Response accepted(Response response) {
        assertThat(response.status()).as("the status of the login").isEqualTo(302);
        assertThat(response.header("Location")).doesNotEndWith("?error");
        return response;
    }
}
