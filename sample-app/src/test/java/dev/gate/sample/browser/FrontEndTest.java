package dev.gate.sample.browser;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import dev.gate.notes.NotesApplication;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.io.ClassPathResource;

/** A single-page front end in a real browser, on another origin than its server. */
class FrontEndTest {

    private final List<HttpServer> pageServers = new ArrayList<>();

    @AfterEach
    void stopPageServers() {
        pageServers.forEach(server -> server.stop(0));
    }

    @Test
    void pageOnAnotherOriginSignsInReadsWritesAndSignsOut() throws IOException {
        String frontEnd = servePage();
        String stranger = servePage();
        try (Chromium browser = new Chromium(URI.create(frontEnd));
                ConfigurableApplicationContext notes = SpringApplication.run(
                        NotesApplication.class,
                        "--spring.config.location=classpath:front-end/notes.yml",
                        "--notes.front-end=" + frontEnd)) {
            String page = "/?server=http://localhost:" + notes.getEnvironment().getProperty("local.server.port");
            browser.open(frontEnd + page);
            assertThat(press(browser, "Read")).isEqualTo("401");
            assertThat(signIn(browser, "wrong")).isEqualTo("401");
            assertThat(signIn(browser, "correct-horse")).isEqualTo("204");

            assertThat(press(browser, "Read")).isEqualTo("200 []");
            browser.type("note", "Buy tea");
            assertThat(press(browser, "Write")).isEqualTo("201");
            assertThat(press(browser, "Write without the token")).isEqualTo("403");

            // Cookies know no ports, so this page can read the token. CORS does not let it send the header.
            browser.open(stranger + page);
            assertThat(press(browser, "Write")).isEqualTo("blocked");
            assertThat(press(browser, "Sign out")).isEqualTo("blocked");
            browser.dropCookie("JSESSIONID");
            browser.follow("main", "Sign out by form");

            browser.open(frontEnd + page);
            assertThat(press(browser, "Read")).isEqualTo("200 [\"alice: Buy tea\"]");
            assertThat(press(browser, "Sign out")).isEqualTo("204");
            assertThat(press(browser, "Read")).isEqualTo("401");
            assertThat(press(browser, "Write")).isEqualTo("401");

            assertThat(signIn(browser, "wrong")).isEqualTo("401");
            assertThat(signIn(browser, "wrong")).isEqualTo("401");
            assertThat(signIn(browser, "correct-horse")).matches("429 for \\d+");
        }
    }

    private static String signIn(Chromium browser, String password) {
        browser.type("username", "alice");
        browser.type("password", password);
        return press(browser, "Sign in");
    }

    private static String press(Chromium browser, String label) {
        browser.press("main", label);
        return browser.awaitText("output");
    }

    /** Returns the page's origin. */
    private String servePage() throws IOException {
        byte[] page = new ClassPathResource("front-end/page.html").getContentAsByteArray();
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            try (exchange) {
                exchange.getResponseHeaders().set("Content-Type", "text/html");
                exchange.sendResponseHeaders(200, page.length);
                exchange.getResponseBody().write(page);
            }
        });
        server.start();
        pageServers.add(server);
        return "http://localhost:" + server.getAddress().getPort();
    }
}
