package dev.gate.spring.internal.guard.throttle;

import dev.gate.spring.guard.TooManyAttemptsException;
import dev.gate.spring.internal.denials.answer.Problem;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.security.web.util.ThrowableAnalyzer;

/** Answers 429 for a {@link TooManyAttemptsException} that nobody has caught, from a handler, a filter or HTTP Basic. */
public final class TooManyAttemptsFilter implements Filter {

    private static final HttpStatus STATUS = HttpStatus.TOO_MANY_REQUESTS;
    private static final Problem PROBLEM = new Problem(
            STATUS.value(), STATUS.getReasonPhrase(), "Too many failed passwords. Try again later.", null, null);

    private final ThrowableAnalyzer causes = new ThrowableAnalyzer();

    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        try {
            chain.doFilter(request, response);
        } catch (ServletException | RuntimeException thrown) {
            Throwable cause =
                    causes.getFirstThrowableOfType(TooManyAttemptsException.class, causes.determineCauseChain(thrown));
            if (!(cause instanceof TooManyAttemptsException refusal) || response.isCommitted()) {
                throw thrown;
            }
            send(refusal, (HttpServletResponse) response);
        }
    }

    /** Not by {@code sendError}: a chain may answer a guest's way to the error page with 401 or its login page. */
    public static void send(TooManyAttemptsException refusal, HttpServletResponse response) throws IOException {
        long seconds =
                Math.max(1, refusal.retryAfter().plusSeconds(1).minusNanos(1).toSeconds());
        response.resetBuffer();
        response.setStatus(STATUS.value());
        response.setHeader(HttpHeaders.RETRY_AFTER, String.valueOf(seconds));
        response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
        String json = PROBLEM.toJson();
        try {
            response.getOutputStream().write(json.getBytes(StandardCharsets.UTF_8));
        } catch (IllegalStateException handlerTookTheWriter) {
            response.getWriter().write(json);
        }
    }
}
