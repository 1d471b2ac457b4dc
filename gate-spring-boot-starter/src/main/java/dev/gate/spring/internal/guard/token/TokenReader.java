package dev.gate.spring.internal.guard.token;

import dev.gate.spring.internal.guard.Secrets;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;

/** Collects the tokens that a request presents, from every place that a guard reads. */
record TokenReader(@Nullable String inputKey, boolean basic) {

    static final String MALFORMED = "";

    private static final int LARGEST_BODY = 64 * 1024;

    /** Looks into a JSON body, and returns the request that still has it. */
    HttpServletRequest searchBody(HttpServletRequest request) throws IOException {
        if (inputKey == null
                || request.getAttribute(attribute()) != null
                || !isJson(request.getContentType())
                || request.getContentLengthLong() > LARGEST_BODY) {
            return request;
        }
        byte[] start = request.getInputStream().readNBytes(LARGEST_BODY + 1);
        List<String> tokens = start.length > LARGEST_BODY
                ? List.of()
                : JsonField.values(new String(start, StandardCharsets.UTF_8), inputKey);
        request.setAttribute(attribute(), new InBody(tokens));
        return new PeekedRequest(request, start);
    }

    private static boolean isJson(@Nullable String contentType) {
        try {
            String subtype = contentType == null
                    ? ""
                    : MediaType.parseMediaType(contentType).getSubtype();
            return subtype.equals("json") || subtype.endsWith("+json");
        } catch (IllegalArgumentException malformed) {
            return false;
        }
    }

    /** The one token; null if there is none; or {@link #MALFORMED} for a malformed one, or for two that differ. */
    @Nullable
    String read(HttpServletRequest request) {
        Set<String> tokens = new HashSet<>();
        for (String header : Collections.list(request.getHeaders(HttpHeaders.AUTHORIZATION))) {
            int space = header.indexOf(' ');
            String scheme = space < 0 ? header : header.substring(0, space);
            String value = space < 0 ? "" : header.substring(space + 1).stripLeading();
            if (scheme.equalsIgnoreCase("Bearer")) {
                tokens.add(value);
            } else if (basic && scheme.equalsIgnoreCase("Basic")) {
                tokens.add(passwordIn(value));
            }
        }
        if (inputKey != null) {
            tokens.addAll(parameters(request, inputKey));
            if (request.getAttribute(attribute()) instanceof InBody body) {
                tokens.addAll(body.tokens());
            }
        }
        boolean refused = tokens.size() > 1 || !tokens.stream().allMatch(TokenReader::isWellFormed);
        return refused ? MALFORMED : tokens.stream().findFirst().orElse(null);
    }

    private static List<String> parameters(HttpServletRequest request, String name) {
        try {
            String[] values = request.getParameterValues(name);
            return values == null ? List.of() : List.of(values);
        } catch (IllegalStateException | IllegalArgumentException unreadable) {
            // The container refuses the parameters again, with its own status, if the handler asks for them.
            return List.of();
        }
    }

    private static String passwordIn(String credentials) {
        try {
            String pair = new String(Base64.getDecoder().decode(credentials), StandardCharsets.UTF_8);
            int colon = pair.indexOf(':');
            return colon < 0 ? MALFORMED : pair.substring(colon + 1);
        } catch (IllegalArgumentException notBase64) {
            return MALFORMED;
        }
    }

    private static boolean isWellFormed(String token) {
        return !token.isEmpty()
                && token.length() <= Secrets.LONGEST
                && token.chars().allMatch(c -> c > ' ' && c < 0x7f);
    }

    private String attribute() {
        return TokenReader.class.getName() + "." + inputKey;
    }

    /** It prints no token, since a request's attributes may be logged. */
    private record InBody(List<String> tokens) {

        @Override
        public String toString() {
            return "Tokens in the body";
        }
    }
}
