package dev.gate.spring.internal.denials;

import dev.gate.spring.internal.denials.answer.AcceptedTypes;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Collections;
import java.util.List;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;

/** The {@link AcceptedTypes} of a servlet request. */
public final class AcceptHeader {
    private AcceptHeader() {}

    public static List<MediaType> of(HttpServletRequest request) {
        return AcceptedTypes.of(Collections.list(request.getHeaders(HttpHeaders.ACCEPT)));
    }
}
