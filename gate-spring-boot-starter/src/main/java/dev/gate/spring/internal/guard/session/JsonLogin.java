package dev.gate.spring.internal.guard.session;

import dev.gate.spring.guard.SessionGuard;
import dev.gate.spring.internal.denials.FilterResponses;
import dev.gate.spring.internal.denials.answer.Problem;
import dev.gate.spring.internal.guard.chains.Unauthorized;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;

/** Signs in with the JSON that a single-page front end posts to the login URL. */
record JsonLogin(SessionGuard guard) {

    // Room for the longest username and password, with every character escaped.
    private static final int LONGEST_BODY = 64 * 1024;

    private static final Pattern JSON_TYPE =
            Pattern.compile("application/(?:[^;]*\\+)?json\\s*(?:;.*)?", Pattern.CASE_INSENSITIVE);

    private static final Pattern FORM_TYPE = Pattern.compile(
            "(?:application/x-www-form-urlencoded|multipart/form-data)\\s*(?:;.*)?", Pattern.CASE_INSENSITIVE);

    /** Whether the request says that its body is JSON, which no form can. */
    static boolean isIn(HttpServletRequest request) {
        return JSON_TYPE
                .matcher(Objects.requireNonNullElse(request.getContentType(), ""))
                .matches();
    }

    /**
     * Whether a script has posted a body that is no form. If it only forgot the type, the form's filter would redirect,
     * and {@code fetch} would report the login page's 200.
     */
    boolean answers(HttpServletRequest request) {
        String type = request.getContentType();
        return type != null && !FORM_TYPE.matcher(type).matches() && Requester.isScript(request);
    }

    void answer(HttpServletRequest request, HttpServletResponse response) throws IOException {
        if (!isIn(request)) {
            FilterResponses.send(
                    new Problem(
                            415,
                            "Unsupported Media Type",
                            "Send a login with Content-Type: application/json.",
                            null,
                            null),
                    response);
            return;
        }
        byte[] body = request.getInputStream().readNBytes(LONGEST_BODY + 1);
        if (body.length > LONGEST_BODY) {
            FilterResponses.send(
                    new Problem(413, "Content Too Large", "The body of a login may have up to 64 KB.", null, null),
                    response);
            return;
        }
        Fields fields;
        try {
            fields = new Fields(JsonObject.members(decode(body)));
        } catch (IllegalArgumentException wrong) {
            FilterResponses.send(
                    new Problem(400, "Bad Request", String.valueOf(wrong.getMessage()), null, null), response);
            return;
        }
        if (guard.attempt(fields.username, fields.password, fields.remember)) {
            // A saved page serves one login, and this one has no use for it.
            guard.intended();
            response.setStatus(HttpServletResponse.SC_NO_CONTENT);
        } else {
            Unauthorized.WRONG_PASSWORD.sendForSession(guard.name(), response);
        }
    }

    private static String decode(byte[] body) {
        try {
            String text = StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(body))
                    .toString();
            return text.startsWith("\uFEFF") ? text.substring(1) : text;
        } catch (CharacterCodingException e) {
            throw new IllegalArgumentException("The body is not in UTF-8.", e);
        }
    }

    /** No record, which would print the password. */
    private static final class Fields {

        final String username;
        final String password;
        final boolean remember;

        Fields(Map<String, String> members) {
            username = string(members, "username");
            password = string(members, "password");
            remember = switch (members.getOrDefault(LoginForm.REMEMBER_FIELD, "null")) {
                case "true" -> true;
                case "false", "null" -> false;
                default -> throw new IllegalArgumentException("\"remember\" must be true or false.");
            };
        }

        private static String string(Map<String, String> members, String name) {
            String text = JsonObject.text(members.get(name));
            if (text == null) {
                throw new IllegalArgumentException("The body needs a string named \"" + name + "\".");
            }
            return text;
        }
    }
}
