package dev.gate.sample.forms;

import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;

/**
 * A post's form as it was sent. It lives for one request and is stored nowhere, so only the browser that sent it can
 * get it back.
 *
 * @param writer the email address of the author who opened the form. It proves nothing, and grants nothing
 */
record UnsavedText(
        String action,
        String writer,
        String title,
        String body,
        @Nullable String draft,
        @Nullable String version) {

    /** The request attribute, which is also a variable in templates. */
    static final String ATTRIBUTE = "unsaved";

    static UnsavedText of(HttpServletRequest request) {
        return new UnsavedText(
                request.getRequestURI(),
                requireNonNullElse(request.getParameter("writer"), ""),
                requireNonNullElse(request.getParameter("title"), ""),
                requireNonNullElse(request.getParameter("body"), ""),
                request.getParameter("draft"),
                request.getParameter("version"));
    }
}
