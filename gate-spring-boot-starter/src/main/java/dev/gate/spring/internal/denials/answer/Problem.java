package dev.gate.spring.internal.denials.answer;

import dev.gate.Decision;
import java.time.Instant;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.json.JsonWriter;
import org.springframework.context.MessageSource;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.web.util.HtmlUtils;

/**
 * What a client is told of a denial.
 *
 * @param instance the request's path; none for a 404
 */
public record Problem(
        int status,
        String title,
        String detail,
        @Nullable String code,
        @Nullable String instance) {

    /** What a handler may have said of the content that is now refused. It would garble the denial, or tell of it. */
    public static final List<String> CONTENT_HEADERS = List.of(
            HttpHeaders.CONTENT_LENGTH,
            HttpHeaders.CONTENT_ENCODING,
            HttpHeaders.CONTENT_DISPOSITION,
            HttpHeaders.CONTENT_RANGE,
            HttpHeaders.ETAG,
            HttpHeaders.LAST_MODIFIED);

    // The same for every request, so that a hidden model and a missing one cannot be told apart.
    private static final Problem NOT_FOUND =
            new Problem(404, "Not Found", "There is nothing at this address.", null, null);

    public static Problem of(Decision denial, String path, MessageSource messages, Locale locale) {
        if (denial.status() == NOT_FOUND.status) {
            return NOT_FOUND;
        }
        String detail = Objects.requireNonNullElse(denial.message(), "This action is not allowed.");
        String code = denial.code();
        if (code != null) {
            // The denial's own message is no pattern, so it is not passed as the default.
            String known = messages.getMessage(code, null, null, locale);
            detail = known == null || known.equals(code) ? detail : known;
        }
        HttpStatus status = HttpStatus.resolve(denial.status());
        return new Problem(denial.status(), status == null ? "Error" : status.getReasonPhrase(), detail, code, path);
    }

    /** The names are those of Spring Boot's error pages. */
    public Map<String, Object> toModel() {
        Map<String, Object> model = new LinkedHashMap<>(Map.of("status", status, "error", title, "message", detail));
        if (code != null) {
            model.put("code", code);
        }
        if (instance != null) {
            model.put("path", instance);
            model.put("timestamp", Date.from(Instant.now()));
        }
        return model;
    }

    /** Spring Boot's writer needs no JSON library, and no setting of the application's can change its output. */
    public String toJson() {
        Map<String, @Nullable Object> members = new LinkedHashMap<>(Map.of("type", "about:blank"));
        members.put("title", title);
        members.put("status", status);
        members.put("detail", detail);
        members.put("code", code);
        members.put("instance", instance);
        members.values().removeIf(Objects::isNull);
        String json = JsonWriter.standard().writeToString(members);
        // A message may repeat the client's input, which must stay harmless if the body is put into a page.
        return json.replace("<", "\\u003c")
                .replace(">", "\\u003e")
                .replace("\u2028", "\\u2028")
                .replace("\u2029", "\\u2029");
    }

    /** For an application with no error page. */
    public String toHtml() {
        String heading = status + " " + HtmlUtils.htmlEscape(title);
        return "<!doctype html><html><head><meta charset=\"utf-8\"><title>" + heading + "</title></head><body><h1>"
                + heading + "</h1><p>" + HtmlUtils.htmlEscape(detail, "UTF-8") + "</p></body></html>";
    }
}
