package dev.gate.sample;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.util.Map;

/** Calls the JSON API over HTTP. Like curl, it keeps no cookie and follows no redirect. */
public final class ApiClient {

    private final HttpClient http = HttpClient.newHttpClient();
    private final URI site;
    private final Map<String, String> headers;

    ApiClient(URI site, Map<String, String> headers) {
        this.site = site;
        this.headers = headers;
    }

    public HttpResponse<String> get(String path) {
        return Visitor.exchange(http, request(path));
    }

    public HttpResponse<String> delete(String path) {
        return Visitor.exchange(http, request(path).DELETE());
    }

    public HttpResponse<String> post(String path, String json) {
        return send("POST", path, "application/json", json);
    }

    public HttpResponse<String> put(String path, String json) {
        return send("PUT", path, "application/json", json);
    }

    public HttpResponse<String> patch(String path, String json) {
        return send("PATCH", path, "application/json", json);
    }

    public HttpResponse<String> send(String method, String path, String contentType, String body) {
        return Visitor.exchange(
                http, request(path).header("Content-Type", contentType).method(method, BodyPublishers.ofString(body)));
    }

    private HttpRequest.Builder request(String path) {
        HttpRequest.Builder request = HttpRequest.newBuilder(site.resolve(path)).header("Accept", "*/*");
        headers.forEach(request::setHeader);
        return request;
    }
}
