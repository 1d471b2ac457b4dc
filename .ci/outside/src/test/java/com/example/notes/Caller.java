package com.example.notes;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.CookieManager;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Calls the site over HTTP. It keeps cookies, and follows no redirect. */
final class Caller {
    private static final Pattern CSRF_TOKEN = Pattern.compile("name=\"_csrf\"[^>]* value=\"([^\"]+)\"");

    private final URI site;
    private final CookieManager cookies = new CookieManager();
    private final HttpClient http =
            HttpClient.newBuilder().cookieHandler(cookies).build();

    Caller(URI site) {
        this.site = site;
    }

    HttpResponse<String> open(String path) throws Exception {
        return send(to(path).header("Accept", "text/html"));
    }

    HttpResponse<String> call(String path, String token) throws Exception {
        return send(to(path).header("Authorization", "Bearer " + token));
    }

    Caller signIn(String page, String username) throws Exception {
        Matcher token = CSRF_TOKEN.matcher(open(page).body());
        assertThat(token.find()).as("the sign-in page has a CSRF token").isTrue();
        send(to(page).header("Content-Type", "application/x-www-form-urlencoded")
                .POST(BodyPublishers.ofString(
                        "password=secret&remember=on&username=" + username + "&_csrf=" + token.group(1))));
        return this;
    }

    /** The browser after a restart, with only the cookies that name a lifetime. */
    Caller restarted() {
        Caller later = new Caller(site);
        cookies.getCookieStore().getCookies().stream()
                .filter(cookie -> cookie.getMaxAge() > 0)
                .forEach(cookie -> later.cookies.getCookieStore().add(site, cookie));
        return later;
    }

    private HttpRequest.Builder to(String path) {
        return HttpRequest.newBuilder(site.resolve(path));
    }

    private HttpResponse<String> send(HttpRequest.Builder request) throws Exception {
        return http.send(request.build(), BodyHandlers.ofString());
    }
}
