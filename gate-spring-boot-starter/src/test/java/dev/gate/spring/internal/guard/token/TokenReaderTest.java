package dev.gate.spring.internal.guard.token;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.springframework.mock.web.MockHttpServletRequest;

class TokenReaderTest {

    private static final FormRequest.Limits SEVEN_BYTES_TWO_FIELDS = new FormRequest.Limits(7, 2);

    private static TokenReader readerOf(String inputKey) {
        return new TokenReader(inputKey, false, SEVEN_BYTES_TWO_FIELDS);
    }

    private static HttpServletRequest form(String body) {
        MockHttpServletRequest request = new MockHttpServletRequest("POST", "/");
        request.setContentType("application/x-www-form-urlencoded");
        request.setContent(body.getBytes(UTF_8));
        return request;
    }

    @Test
    void guardDoesNotTakeTheTokenThatAnotherFoundUnderItsOwnKey() throws IOException {
        HttpServletRequest searched = readerOf("a").searchBody(form("a=token"));

        assertThat(readerOf("a").read(searched)).isEqualTo("token");
        assertThat(readerOf("b").read(searched)).isNull();
    }

    @Test
    void formThatIsJustWithinTheLimitsGivesItsFields() throws IOException {
        HttpServletRequest searched = readerOf("a").searchBody(form("a=1&b=2"));

        assertThat(searched.getParameter("b")).isEqualTo("2");
        assertThat(searched.getParameter("c")).isNull();
    }
}
