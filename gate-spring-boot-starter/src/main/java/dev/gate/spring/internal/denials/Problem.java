package dev.gate.spring.internal.denials;

import dev.gate.Decision;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.context.MessageSource;
import org.springframework.http.HttpStatus;
import org.springframework.web.util.HtmlUtils;

/**
 * What a client is told of a denial.
 *
 * @param instance the request's path; none for a 404
 */
record Problem(
        int status,
        String title,
        String detail,
        @Nullable String code,
        @Nullable String instance) {

    // The same for every request, so that a hidden model and a missing one cannot be told apart.
    private static final Problem NOT_FOUND =
            new Problem(404, "Not Found", "There is nothing at this address.", null, null);

    static Problem of(Decision denial, HttpServletRequest request, MessageSource messages, Locale locale) {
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
        return new Problem(
                denial.status(),
                status == null ? "Error" : status.getReasonPhrase(),
                detail,
                code,
                request.getRequestURI());
    }

    /** The names are those of Spring Boot's error pages. */
    Map<String, Object> toModel() {
        Map<String, Object> model = new LinkedHashMap<>(Map.of("status", status, "error", title, "message", detail));
        if (code != null) {
            model.put("code", code);
        }
        if (instance != null) {
            model.put("path", instance);
            model.put("timestamp", java.util.Date.from(Instant.now()));
        }
        return model;
    }

    /** Written by hand, since the application may have any JSON library or none. */
    String toJson() {
        return "{\"type\":\"about:blank\",\"title\":" + json(title) + ",\"status\":" + status + ",\"detail\":"
                + json(detail)
                + (code == null ? "" : ",\"code\":" + json(code))
                + (instance == null ? "" : ",\"instance\":" + json(instance)) + "}";
    }

    /** For an application with no error page. */
    String toHtml() {
        String heading = status + " " + HtmlUtils.htmlEscape(title);
        return "<!doctype html><html><head><meta charset=\"utf-8\"><title>" + heading + "</title></head><body><h1>"
                + heading + "</h1><p>" + HtmlUtils.htmlEscape(detail, "UTF-8") + "</p></body></html>";
    }

    private static String json(String text) {
        StringBuilder json = new StringBuilder("\"");
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '"' || c == '\\') {
                json.append('\\').append(c);
            } else if (c < ' ' || c == '<' || c == '>' || c == '\u2028' || c == '\u2029') {
                json.append(String.format("\\u%04x", (int) c));
            } else {
                json.append(c);
            }
        }
        return json.append('"').toString();
    }
}
