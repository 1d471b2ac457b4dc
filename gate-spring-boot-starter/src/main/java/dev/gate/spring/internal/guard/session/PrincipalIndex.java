package dev.gate.spring.internal.guard.session;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.springframework.security.web.context.HttpSessionSecurityContextRepository;

/**
 * Tells Spring Session whose session this is. It finds a session by one name, so each guard leaves its user's as {@code
 * 1|rank|username}, and the lowest rank is indexed: 0 for a guard whose sessions are limited, 1 for the default guard,
 * else 2.
 */
record PrincipalIndex(String guard, boolean isDefault, ConcurrentSessions limit) {

    private static final String IN_USE = "org.springframework.session.SessionRepository";
    private static final String INDEXED =
            "org.springframework.session.FindByIndexNameSessionRepository.PRINCIPAL_NAME_INDEX_NAME";
    private static final String PREFIX = "gate.principal.";
    private static final Pattern FORMAT = Pattern.compile("1\\|[012]\\|.+", Pattern.DOTALL);

    List<String> attributes() {
        return List.of(PREFIX + guard, INDEXED);
    }

    void add(String username, HttpServletRequest request) {
        if (request.getAttribute(IN_USE) != null) {
            int rank = limit.isSet() ? 0 : isDefault ? 1 : 2;
            SessionText.update(request, PREFIX + guard, "1|" + rank + "|" + username);
            choose(request);
        }
    }

    void remove(HttpServletRequest request) {
        if (SessionText.read(request, PREFIX + guard) != null) {
            SessionText.remove(request, PREFIX + guard);
            choose(request);
        }
    }

    private static void choose(HttpServletRequest request) {
        List<String> attributes = SessionText.attributes(request);
        // With no name given, Spring Session indexes the application's own login.
        boolean ownLogin = attributes.contains(HttpSessionSecurityContextRepository.SPRING_SECURITY_CONTEXT_KEY);
        String name = attributes.stream()
                .filter(attribute -> attribute.startsWith(PREFIX))
                .map(attribute -> Objects.toString(SessionText.read(request, attribute), ""))
                .filter(FORMAT.asMatchPredicate())
                .filter(text -> !ownLogin || text.startsWith("1|0|"))
                .min(Comparator.naturalOrder())
                .map(text -> text.substring("1|0|".length()))
                .orElse(null);
        SessionText.update(request, INDEXED, name);
    }
}
