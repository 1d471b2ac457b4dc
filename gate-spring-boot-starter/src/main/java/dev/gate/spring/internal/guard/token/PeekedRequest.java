package dev.gate.spring.internal.guard.token;

import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A request whose body's start has been read, and which still gives the handler all of it. Spring's
 * {@code ContentCachingRequestWrapper} only records what is read, and does not give it again.
 */
final class PeekedRequest extends HttpServletRequestWrapper {

    private final ByteArrayInputStream start;
    private final ServletInputStream rest;
    private final Body body = new Body();
    private @Nullable BufferedReader reader;

    PeekedRequest(HttpServletRequest request, byte[] start) throws IOException {
        super(request);
        this.start = new ByteArrayInputStream(start);
        this.rest = request.getInputStream();
    }

    @Override
    public ServletInputStream getInputStream() {
        return body;
    }

    @Override
    public BufferedReader getReader() throws IOException {
        if (reader == null) {
            reader = new BufferedReader(
                    new InputStreamReader(body, Objects.requireNonNullElse(getCharacterEncoding(), "UTF-8")));
        }
        return reader;
    }

    private final class Body extends ServletInputStream {

        private InputStream next() {
            return start.available() > 0 ? start : rest;
        }

        @Override
        public int read() throws IOException {
            return next().read();
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            return next().read(into, offset, length);
        }

        @Override
        public boolean isFinished() {
            return start.available() == 0 && rest.isFinished();
        }

        @Override
        public boolean isReady() {
            return start.available() > 0 || rest.isReady();
        }

        @Override
        public void setReadListener(ReadListener listener) {
            rest.setReadListener(new ReadListener() {
                @Override
                public void onDataAvailable() throws IOException {
                    listener.onDataAvailable();
                }

                @Override
                public void onAllDataRead() throws IOException {
                    // The container knows nothing of the part that was read ahead.
                    if (start.available() > 0) {
                        listener.onDataAvailable();
                    }
                    listener.onAllDataRead();
                }

                @Override
                public void onError(Throwable failure) {
                    listener.onError(failure);
                }
            });
        }
    }
}
