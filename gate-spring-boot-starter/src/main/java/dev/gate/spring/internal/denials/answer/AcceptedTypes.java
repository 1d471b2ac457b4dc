package dev.gate.spring.internal.denials.answer;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.springframework.http.MediaType;

/** Reads the {@code Accept} header. A malformed one accepts anything, so that it cannot spoil a denial. */
public final class AcceptedTypes {

    private AcceptedTypes() {}

    /** The accepted types, the most wanted first. */
    public static List<MediaType> of(List<String> headers) {
        try {
            List<MediaType> types = new ArrayList<>(MediaType.parseMediaTypes(headers));
            types.removeIf(type -> type.getQualityValue() == 0);
            types.sort(Comparator.comparingDouble(MediaType::getQualityValue).reversed());
            return types.isEmpty() ? List.of(MediaType.ALL) : types;
        } catch (IllegalArgumentException malformed) {
            return List.of(MediaType.ALL);
        }
    }

    /** Whether the client names HTML, and wants it more than JSON. */
    public static boolean preferPage(List<MediaType> accepted) {
        for (MediaType type : accepted) {
            if (type.equalsTypeAndSubtype(MediaType.TEXT_HTML)
                    || type.equalsTypeAndSubtype(MediaType.APPLICATION_XHTML_XML)) {
                return true;
            }
            if (type.getSubtype().endsWith("json")) {
                return false;
            }
        }
        return false;
    }
}
