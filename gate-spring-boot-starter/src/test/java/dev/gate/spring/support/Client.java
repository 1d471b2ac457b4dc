package dev.gate.spring.support;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.CookieManager;
import java.net.CookieStore;
import java.net.HttpCookie;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** An HTTP client for one {@link TestApp}. It keeps cookies and does not follow redirects. */
public final class Client {

    private final URI base;
    private final HttpClient http;
    private final Map<String, String> headers;

    Client(URI base) {
        this(
                base,
                HttpClient.newBuilder()
                        .version(HttpClient.Version.HTTP_1_1)
                        .proxy(HttpClient.Builder.NO_PROXY)
                        .cookieHandler(new CookieManager())
                        .followRedirects(HttpClient.Redirect.NEVER)
                        .build(),
                Map.of());
    }

    private Client(URI base, HttpClient http, Map<String, String> headers) {
        this.base = base;
        this.http = http;
        this.headers = headers;
    }

    /** A client that shares this one's cookies and also sends the header. */
    public Client header(String name, String value) {
        Map<String, String> more = new LinkedHashMap<>(headers);
        more.put(name, value);
        return new Client(base, http, more);
    }

    public Client accept(String mediaType) {
        return header("Accept", mediaType);
    }

    public Client basic(String username, String password) {
        byte[] credentials = (username + ":" + password).getBytes(StandardCharsets.UTF_8);
        return header("Authorization", "Basic " + Base64.getEncoder().encodeToString(credentials));
    }

    public Client bearer(String token) {
        return header("Authorization", "Bearer " + token);
    }

    /** The value of a cookie that the server has set, or null. */
    public String cookie(String name) {
        return cookies().getCookies().stream()
                .filter(cookie -> cookie.getName().equals(name))
                .map(HttpCookie::getValue)
                .findFirst()
                .orElse(null);
    }

    public void dropCookie(String name) {
        cookies().getCookies().stream()
                .filter(cookie -> cookie.getName().equals(name))
                .toList()
                .forEach(cookie -> cookies().remove(base, cookie));
    }

    private CookieStore cookies() {
        return ((CookieManager) http.cookieHandler().orElseThrow()).getCookieStore();
    }

    public Response get(String path) {
        return send("GET", path);
    }

    public Response postForm(String path, Map<String, String> fields) {
        String form = fields.entrySet().stream()
                .map(field -> encode(field.getKey()) + "=" + encode(field.getValue()))
                .collect(Collectors.joining("&"));
        return send("POST", path, "application/x-www-form-urlencoded", form);
    }

    public Response send(String method, String path) {
        return exchange(method, path, HttpRequest.BodyPublishers.noBody());
    }

    public Response send(String method, String path, String contentType, String body) {
        return header("Content-Type", contentType).exchange(method, path, HttpRequest.BodyPublishers.ofString(body));
    }

    /** Posts the body in chunks, so that the server is not told its length. */
    public Response postChunked(String path, String contentType, String body) {
        return header("Content-Type", contentType)
                .exchange(
                        "POST",
                        path,
                        HttpRequest.BodyPublishers.fromPublisher(HttpRequest.BodyPublishers.ofString(body)));
    }

    private Response exchange(String method, String path, HttpRequest.BodyPublisher body) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(base + path))
                .timeout(Duration.ofMinutes(1))
                .method(method, body);
        headers.forEach(request::header);
        try {
            HttpResponse<String> response = http.send(request.build(), HttpResponse.BodyHandlers.ofString());
            return new Response(response.statusCode(), response.headers(), response.body());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    private static String encode(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8);
    }

    /** What the server answered. */
    public record Response(int status, HttpHeaders headers, String body) {

        /** The header's first value, or null. */
        public String header(String name) {
            return headers.firstValue(name).orElse(null);
        }

        /** The path that a redirect leads to, or null. */
        public String redirect() {
            return headers.firstValue("Location")
                    .map(location -> URI.create(location).getPath())
                    .orElse(null);
        }
    }
}
