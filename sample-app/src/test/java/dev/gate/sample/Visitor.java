package dev.gate.sample;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.CookieManager;
import java.net.HttpCookie;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Uses the pages over HTTP as a browser does: it keeps cookies, follows redirects and sends the CSRF token. */
public final class Visitor {

    private static final Pattern CSRF_TOKEN = Pattern.compile("name=\"_csrf\" value=\"([^\"]+)\"");
    private static final Pattern HIDDEN_FIELD =
            Pattern.compile("type=\"hidden\"[^>]* name=\"(\\w+)\" value=\"([^\"]*)\"");
    private static final Pattern API_TOKEN = Pattern.compile("<pre id=\"token\">([^<]+)</pre>");

    private final URI site;
    private final CookieManager cookies;
    private final HttpClient http;

    Visitor(URI site) {
        this(site, new CookieManager());
    }

    private Visitor(URI site, CookieManager cookies) {
        this.site = site;
        this.cookies = cookies;
        this.http = HttpClient.newBuilder()
                .cookieHandler(cookies)
                .followRedirects(HttpClient.Redirect.NORMAL)
                .build();
    }

    /** The same browser, sent to another node of the same host. */
    Visitor at(URI node) {
        return new Visitor(node, cookies);
    }

    Map<String, String> cookies() {
        return cookies.getCookieStore().getCookies().stream().collect(toMap(HttpCookie::getName, HttpCookie::getValue));
    }

    public HttpResponse<String> open(String path) {
        return send(HttpRequest.newBuilder(site.resolve(path)));
    }

    public HttpResponse<String> signIn(String email, String password) {
        return submit("/login", Map.of("username", email, "password", password));
    }

    public HttpResponse<String> signInAsStaff(String email, String password) {
        return submit("/admin/login", Map.of("username", email, "password", password));
    }

    /** A token with every ability, in place of the last one that was made this way. */
    public String createToken() {
        return createToken(Map.of());
    }

    public String createToken(Map<String, String> form) {
        Matcher token = API_TOKEN.matcher(submit("/account/token", form).body());
        assertThat(token.find()).as("the page shows the new token").isTrue();
        return token.group(1);
    }

    /** The browser after it was closed and opened again: it has kept only the cookies that name a lifetime. */
    public Visitor restarted() {
        return withCookies(cookie -> cookie.getMaxAge() > 0);
    }

    /** Another browser, with the cookies that this one has now. */
    Visitor copy() {
        return withCookies(cookie -> true);
    }

    private Visitor withCookies(Predicate<HttpCookie> kept) {
        Visitor later = new Visitor(site);
        cookies.getCookieStore().getCookies().stream()
                .filter(kept)
                .forEach(cookie -> later.cookies.getCookieStore().add(site, cookie));
        return later;
    }

    /** Sends JSON as a script on one of the site's pages does, with the cookies and these headers. */
    public HttpResponse<String> fetch(String method, String path, String json, Map<String, String> headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(site.resolve(path))
                .header("Sec-Fetch-Mode", "cors")
                .header("Content-Type", "application/json")
                .method(method, BodyPublishers.ofString(json));
        headers.forEach(request::header);
        return exchange(http, request);
    }

    public String csrfToken() {
        // The sign-in page has a form, and so a token, for guests and members alike.
        Matcher token = CSRF_TOKEN.matcher(open("/login").body());
        assertThat(token.find()).as("the sign-in page has a CSRF token").isTrue();
        return token.group(1);
    }

    /** What the page's form would send: its hidden fields, the CSRF token among them, and these. */
    public static Map<String, String> filledIn(HttpResponse<String> page, Map<String, String> typed) {
        Map<String, String> fields = new HashMap<>(typed);
        HIDDEN_FIELD
                .matcher(page.body())
                .results()
                .forEach(field -> fields.putIfAbsent(field.group(1), field.group(2)));
        return fields;
    }

    public HttpResponse<String> submit(String path, Map<String, String> fields) {
        Map<String, String> withToken = new HashMap<>(fields);
        withToken.put("_csrf", csrfToken());
        return submitWithoutCsrfToken(path, withToken);
    }

    public HttpResponse<String> submitWithoutCsrfToken(String path, Map<String, String> fields, String... headers) {
        String form = fields.entrySet().stream()
                .map(field -> field.getKey() + "=" + URLEncoder.encode(field.getValue(), UTF_8))
                .collect(joining("&"));
        HttpRequest.Builder request = HttpRequest.newBuilder(site.resolve(path))
                .header("Content-Type", "application/x-www-form-urlencoded")
                .POST(BodyPublishers.ofString(form));
        return send(headers.length == 0 ? request : request.headers(headers));
    }

    private HttpResponse<String> send(HttpRequest.Builder request) {
        return exchange(http, request.header("Accept", "text/html,application/xhtml+xml,*/*;q=0.8"));
    }

    static HttpResponse<String> exchange(HttpClient http, HttpRequest.Builder request) {
        try {
            return http.send(request.build(), BodyHandlers.ofString());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }
}
