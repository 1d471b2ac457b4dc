package dev.gate.spring.autoconfigure.harmless;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.gate.spring.autoconfigure.harmless.shop.Shop;
import dev.gate.spring.support.Client;
import dev.gate.spring.support.Client.Response;
import dev.gate.spring.support.TestApp;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.support.BeanDefinitionOverrideException;
import org.springframework.context.annotation.Bean;

/** An application that uses none of Gate answers the same with the starter, except as docs/installing.md says. */
class NoHarmTest {

    private static final String JSON = "application/json";
    private static final String FORM = "application/x-www-form-urlencoded";

    /** It has a filter chain of its own, and Spring Boot's proxies. */
    private static TwoShops shops;

    /** It has Spring Boot's default chain, and JDK proxies. */
    private static TwoShops stock;

    @BeforeAll
    static void start() {
        shops = TwoShops.start(() -> TestApp.of(Shop.class, Shop.OwnChain.class));
        stock = TwoShops.start(() ->
                TestApp.of(Shop.class).properties("spring.aop.auto=false", "spring.aop.proxy-target-class=false"));
    }

    @AfterAll
    static void stop() {
        shops.close();
        stock.close();
    }

    private static Client ann(Client client) {
        return client.basic("ann", "secret");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /products/1                | 200 | tea info
            /products/1?tab=log        | 200 | tea log
            /products/1/link           | 200 | http://shop/products/1?tab=log
            /products/1/named-link     | 200 | /products/1?tab=log
            /products/1/page           | 200 | <p data-gate-number="7">tea</p>
            /products/1/old            | 302 | /products/1
            /products/1/forwarded      | 200 | jam info
            /find?product=2            | 200 | jam
            /find                      | 400 | is not present
            /find?product=2&product=1  | 200 | jam
            /find-or-first             | 200 | tea
            /find-or-first?product=9   | 200 | tea
            /maybe?product=1           | 200 | tea
            /maybe?product=3           | 200 | nothing
            /maybe?product=x           | 400 | Failed to convert
            /several?products=1,2      | 200 | ["tea","jam"]
            /paged?page=2&size=5       | 200 | 2 of size 5
            /brands/acme               | 200 | acme
            /holidays/25.12.2030       | 200 | 2030-12-25
            /named/jam                 | 200 | body=2
            /days/20301225             | 200 | 2030-12-25
            /days/tomorrow             | 400 | Failed to convert
            /prices/250c               | 200 | 250
            /prices/free               | 400 | Failed to convert
            /orders/currency           | 200 | EUR
            /orders/amount?amount=3    | 200 | body=3
            /orders/amount?amount=0    | 400 | Validation fail
            /orders/later/1            | 200 | tea
            /orders/future             | 410 | Gone
            /orders/stream             | 200 | streamed
            /orders/events             | 200 | shipped
            /orders/json               | 405 | POST
            /fn/echo/hello             | 200 | hello
            /fn/audit                  | 403 | Forbidden
            /fn/refused                | 403 | Forbidden
            /me                        | 200 | ann ann
            /private/me                | 403 | Forbidden
            /audit                     | 403 | Forbidden
            /own?name=ann              | 200 | yours
            /own?name=bob              | 403 | Forbidden
            /permitted?name=ann        | 403 | Forbidden
            /permitted-by-id?id=1      | 200 | permitted
            /proxy                     | 200 | subclass true
            /broken                    | 500 | Broken.
            /careful/audit             | 423 | The office is closed.
            /careful/wrapped           | 502 | unfinished
            /sweeping/broken           | 500 | swept up
            /hours.txt                 | 200 | Open at nine
            /nowhere                   | 404 | Not Found
            /actuator/health           | 200 | UP
            """)
    void pageIsTheSame(String path, int status, String part) {
        shops.assertSame(client -> ann(client).get(path), status, part);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /orders/json        | {"buyer":"ann","amount":2} | 200 | "amount":2
            /orders/json        | {"buyer":"","amount":2}    | 400 | Validation failed
            /orders/json        | {"buyer":                  | 400 | JSON parse error
            /orders/json        | buyer=ann                  | 415 | Unsupported Media Type
            /orders/form        | buyer=ann&amount=2         | 200 | for ann
            /orders/form        | buyer=ann&amount=0         | 200 | wrong amount
            /orders/form        | buyer=ann&amount=many      | 200 | wrong amount
            /orders/wish        | product=2                  | 200 | jam
            /orders/entity      | {"any":1}                  | 200 | {"any":1}
            /products/1/rename  | name=chai                  | 200 | 1 is chai
            /products/1/rename  | name=                      | 400 | Validation failed
            /products/1/compare | {"id":2,"name":"jam"}      | 200 | tea or jam
            /products/1/merge   | other=2                    | 200 | tea and jam
            """)
    void postIsAnsweredTheSame(String path, String body, int status, String part) {
        shops.assertSame(client -> client.send("POST", path, body.startsWith("{") ? JSON : FORM, body), status, part);
    }

    @ParameterizedTest
    @CsvSource({"file, ann, 200, ann sent hello", "file, '', 400, Validation failed", "other, ann, 400, is not present"
    })
    void uploadIsAnsweredTheSame(String name, String buyer, int status, String part) {
        String body = """
                --cut
                Content-Disposition: form-data; name="%s"; filename="note.txt"

                hello
                --cut
                Content-Disposition: form-data; name="order"
                Content-Type: application/json

                {"buyer":"%s","amount":1}
                --cut--
                """.formatted(name, buyer).replace("\n", "\r\n");

        shops.assertSame(
                client -> client.send("POST", "/orders/upload", "multipart/form-data; boundary=cut", body),
                status,
                part);
    }

    @Test
    void entityThatAHeaderNamesIsTheSame() {
        shops.assertSame(client -> client.header("X-Product", "2").get("/find-by-header"), 200, "jam");
        shops.assertSame(client -> client.get("/find-by-header"), 400, "X-Product");
    }

    @ParameterizedTest
    @CsvSource({"/me, 200, a guest", "/private/me, 401, Basic", "/audit, 401, Basic", "/fn/refused, 401, Basic"})
    void guestIsAnsweredTheSame(String path, int status, String part) {
        shops.assertSame(client -> client.get(path), status, part);
    }

    @ParameterizedTest
    @CsvSource({"/nowhere, 404, No such page in the shop", "/broken, 500, Whitelabel", "/audit, 403, Whitelabel"})
    void browserGetsTheSameErrorPage(String path, int status, String part) {
        shops.assertSame(client -> ann(client).accept("text/html").get(path), status, part);
    }

    @ParameterizedTest
    @CsvSource({
        "OPTIONS, https://partner.example, 200, https://partner.example",
        "GET, https://partner.example, 200, https://partner.example",
        "OPTIONS, https://stranger.example, 403, Invalid CORS request"
    })
    void crossOriginRequestIsAnsweredTheSame(String method, String origin, int status, String part) {
        shops.assertSame(
                client -> client.header("Origin", origin)
                        .header("Access-Control-Request-Method", "GET")
                        .send(method, "/products/1"),
                status,
                part);
    }

    @Test
    void defaultChainTurnsAwayTheSameRequests() {
        stock.assertSame(client -> client.accept("text/html").get("/me"), 302, "/login");
        stock.assertSame(client -> client.accept(JSON).get("/me"), 401, "Basic");
        stock.assertSame(client -> client.basic("ann", "wrong").accept(JSON).get("/me"), 401, "Basic");
        stock.assertSame(client -> signIn(client, "wrong"), 302, "/login?error");
        stock.assertSame(client -> signedIn(client).postForm("/orders/form", Map.of()), 403, "Forbidden");
        stock.assertSame(client -> signedIn(client).get("/audit"), 403, "Forbidden");
    }

    @Test
    void defaultChainSignsInAndOutTheSame() {
        stock.assertSame(client -> client.get("/login"), 200, "Please sign in");
        stock.assertSame(client -> signedIn(client).get("/me"), 200, "ann ann");
        stock.assertSame(client -> ann(client).get("/products/1/link"), 200, "/products/1?tab=log");
        stock.assertSame(client -> client.get("/actuator/health"), 200, "UP");
        stock.assertSame(
                client -> signedIn(client)
                        .accept("text/html")
                        .postForm("/logout", Map.of("_csrf", token(client, "/logout"))),
                302,
                "/login?logout");
    }

    @Test
    void beanKeepsItsJdkProxy() {
        stock.assertSame(client -> ann(client).get("/proxy"), 200, "JDK true");
    }

    @Test
    void springDataRestAndHypermediaLinksAreTheSame() {
        try (TwoShops rest = TwoShops.start(() -> TestApp.of(Shop.class, Shop.OwnChain.class, Shop.Exported.class))) {
            rest.assertSame(client -> client.get("/rest/shelves"), 200, "http://shop/rest/shelves/1");
            rest.assertSame(client -> client.get("/rest/shelves/9"), 404, "");
            rest.assertSame(client -> client.send("PATCH", "/rest/shelves/1", JSON, "{\"label\":"), 400, "");
            rest.assertSame(
                    client -> client.accept(JSON).send("PATCH", "/rest/shelves/1", JSON, "{\"label\":\"low\"}"),
                    200,
                    "low");
            rest.assertSame(client -> client.get("/products/1/hypermedia-link"), 200, "/products/1?tab=log");
            rest.assertSame(client -> client.get("/products/1/link"), 200, "/products/1?tab=log");
        }
    }

    @ParameterizedTest
    @CsvSource({"/products/9", "/products/3", "/products/x", "/find?product=9", "/find?product=", "/brands/none"})
    void missingEntityBecomes404(String path) {
        shops.assertDiffer(client -> client.get(path), 400, 404);
    }

    @Test
    void missingEntityReachesAHandlerForDenials() {
        shops.assertDiffer(client -> client.get("/careful/products/9"), 400, 423);
    }

    @Test
    void failingConverterOfAnEntityIsNoBadRequest() {
        shops.assertDiffer(client -> client.get("/brands/unreachable"), 400, 500);
    }

    @Test
    void denialOfSpringSecurityPassesACatchAllHandler() {
        shops.assertDiffer(client -> ann(client).get("/sweeping/audit"), 500, 403);
        shops.assertDiffer(client -> client.get("/sweeping/audit"), 500, 401);
    }

    @Test
    void beanOfTheApplicationCannotBeNamedGate() {
        assertThatExceptionOfType(BeanDefinitionOverrideException.class)
                .isThrownBy(() -> TestApp.of(Airport.class).withoutWeb().start());
    }

    static class Airport {

        @Bean
        String gate() {
            return "B7";
        }
    }

    private static Client signedIn(Client client) {
        assertThat(signIn(client, "secret").redirect()).isEqualTo("/");
        return client;
    }

    private static Response signIn(Client client, String password) {
        return client.postForm(
                "/login", Map.of("username", "ann", "password", password, "_csrf", token(client, "/login")));
    }

    private static String token(Client client, String page) {
        Matcher field = Pattern.compile("name=\"_csrf\"[^>]* value=\"([^\"]+)\"")
                .matcher(client.get(page).body());
        assertThat(field.find()).isTrue();
        return field.group(1);
    }
}
