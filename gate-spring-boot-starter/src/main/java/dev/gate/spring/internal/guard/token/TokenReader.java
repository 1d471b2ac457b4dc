package dev.gate.spring.internal.guard.token;

import dev.gate.spring.internal.guard.Secrets;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.web.server.ResponseStatusException;

/** Collects the tokens that a request presents, from every place that a guard reads. */
record TokenReader(@Nullable String inputKey, boolean basic, FormRequest.Limits forms) {

    static final String MALFORMED = "";

    private static final int LARGEST_JSON = 64 * 1024;

    /** Looks into a JSON body or a posted form, and returns the request that still has all of it. */
    HttpServletRequest searchBody(HttpServletRequest request) throws IOException {
        if (inputKey == null || request.getAttribute(attribute()) != null) {
            return request;
        }
        MediaType type = typeOf(request);
        boolean json = type.getSubtype().equals("json") || type.getSubtype().endsWith("+json");
        boolean form = type.equalsTypeAndSubtype(MediaType.APPLICATION_FORM_URLENCODED)
                && request.getMethod().equals("POST");
        int largest = json ? LARGEST_JSON : forms.bytes();
        if (!(json || form) || request.getContentLengthLong() > largest) {
            return request;
        }
        byte[] start;
        try {
            start = request.getInputStream().readNBytes(largest + 1);
        } catch (IllegalStateException anEarlierFilterTookTheReader) {
            return request;
        }
        HttpServletRequest whole = new PeekedRequest(request, start);
        // The query counts even if the form cannot be read.
        List<String> tokens = new ArrayList<>(parameters(request, inputKey));
        if (form) {
            whole = new FormRequest(whole, start, forms);
            tokens.addAll(parameters(whole, inputKey));
        } else if (start.length <= largest) {
            tokens.addAll(JsonField.values(new String(start, StandardCharsets.UTF_8), inputKey));
        }
        request.setAttribute(attribute(), new Found(tokens));
        return whole;
    }

    // Without its parameters, since an unknown charset would make it malformed.
    private static MediaType typeOf(HttpServletRequest request) {
        try {
            String type = request.getContentType();
            return type == null ? MediaType.ALL : MediaType.parseMediaType(type.split(";", 2)[0]);
        } catch (IllegalArgumentException malformed) {
            return MediaType.ALL;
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
            tokens.addAll(
                    request.getAttribute(attribute()) instanceof Found found
                            ? found.tokens()
                            : parameters(request, inputKey));
        }
        boolean refused = tokens.size() > 1 || !tokens.stream().allMatch(TokenReader::isWellFormed);
        return refused ? MALFORMED : tokens.stream().findFirst().orElse(null);
    }

    private static List<String> parameters(HttpServletRequest request, String name) {
        try {
            String[] values = request.getParameterValues(name);
            return values == null ? List.of() : List.of(values);
        } catch (IllegalStateException | IllegalArgumentException | ResponseStatusException unreadable) {
            // The parameters are refused again, with their own status, if the handler asks for them.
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
    private record Found(List<String> tokens) {

        @Override
        public String toString() {
            return "Tokens of the input key";
        }
    }
}
