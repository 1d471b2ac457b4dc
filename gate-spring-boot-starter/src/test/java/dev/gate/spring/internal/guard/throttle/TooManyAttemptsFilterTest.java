package dev.gate.spring.internal.guard.throttle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.guard.TooManyAttemptsException;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;

class TooManyAttemptsFilterTest {

    @Test
    void refusalReplacesWhatAHandlerHasBegunToWrite() throws Exception {
        MockHttpServletResponse response = new MockHttpServletResponse();

        new TooManyAttemptsFilter().doFilter(new MockHttpServletRequest(), response, (request, begun) -> {
            begun.getWriter().print("Welcome");
            throw new TooManyAttemptsException(Duration.ofSeconds(5));
        });

        assertThat(response.getStatus()).isEqualTo(429);
        assertThat(response.getContentAsString()).startsWith("{").contains("\"status\":429");
    }
}
