package dev.gate.spring.internal.guard.token;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.mock.web.MockHttpServletRequest;

/** A handler that reads without blocking gets the part that a guard has read ahead, too. */
class PeekedRequestTest {

    private final Rest rest = new Rest();
    private final ServletInputStream body;

    private static final class Rest extends ServletInputStream {

        boolean ended;
        ReadListener listener;

        @Override
        public int read() {
            return -1;
        }

        @Override
        public boolean isFinished() {
            return ended;
        }

        @Override
        public boolean isReady() {
            return ended;
        }

        @Override
        public void setReadListener(ReadListener listener) {
            this.listener = listener;
        }
    }

    PeekedRequestTest() throws IOException {
        MockHttpServletRequest request = new MockHttpServletRequest() {
            @Override
            public ServletInputStream getInputStream() {
                return rest;
            }
        };
        body = new PeekedRequest(request, new byte[] {'a'}).getInputStream();
    }

    @Test
    void bodyIsReadyWhileEitherPartIsAndFinishedWhenBothAre() throws IOException {
        assertThat(List.of(body.isReady(), body.isFinished())).containsExactly(true, false);
        assertThat(body.read()).isEqualTo('a');
        assertThat(List.of(body.isReady(), body.isFinished())).containsExactly(false, false);
        rest.ended = true;
        assertThat(List.of(body.isReady(), body.isFinished())).containsExactly(true, true);
    }

    @Test
    void listenerHearsOfThePartThatWasReadAheadBeforeTheEnd() throws IOException {
        List<String> heard = new ArrayList<>();
        body.setReadListener(new ReadListener() {
            @Override
            public void onDataAvailable() throws IOException {
                heard.add("data " + body.read());
            }

            @Override
            public void onAllDataRead() {
                heard.add("end");
            }

            @Override
            public void onError(Throwable failure) {
                heard.add(failure.getMessage());
            }
        });

        rest.listener.onAllDataRead();
        rest.listener.onAllDataRead();
        rest.listener.onDataAvailable();
        rest.listener.onError(new IOException("reset"));

        assertThat(heard).containsExactly("data 97", "end", "end", "data -1", "reset");
    }
}
