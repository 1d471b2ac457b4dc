package dev.gate.spring.internal.guard.cors;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.WriteListener;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.springframework.context.ApplicationContext;
import org.springframework.http.HttpHeaders;
import org.springframework.util.ClassUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.cors.CorsUtils;

/**
 * Asks the application's CORS settings before anything in the chain can turn a request away. It answers a preflight
 * that they cover, and gives the headers to any other request that they allow.
 *
 * <p>{@code http.cors()} cannot serve. It knows two beans by their names, swallows the preflights that nothing covers,
 * and from Spring 7.1 gives no headers for Spring MVC's settings. It would also refuse the login of a site whose proxy
 * makes its own pages look foreign.
 */
public final class DeclaredCorsFilter implements Filter {

    private final Supplier<List<CorsDeclaration>> declarations;

    /** The beans are fetched at the first request, since filter chains are built before them. */
    public DeclaredCorsFilter(ApplicationContext context) {
        this.declarations = SingletonSupplier.of(() -> {
            List<CorsDeclaration> all = new ArrayList<>(CorsBeans.of(context));
            if (ClassUtils.isPresent("org.springframework.web.servlet.DispatcherServlet", context.getClassLoader())) {
                all.add(new MvcCors(context));
            }
            return all;
        });
    }

    @Override
    public void doFilter(ServletRequest servletRequest, ServletResponse servletResponse, FilterChain chain)
            throws IOException, ServletException {
        HttpServletRequest request = (HttpServletRequest) servletRequest;
        HttpServletResponse response = (HttpServletResponse) servletResponse;
        if (request.getDispatcherType() == DispatcherType.REQUEST && hasReadableOrigin(request)) {
            if (!CorsUtils.isPreFlightRequest(request)) {
                answer(request, new HeadersOnly(response));
            } else if (answer(request, response)) {
                return;
            }
        }
        chain.doFilter(request, response);
    }

    /** Whether it has none, or one that can be parsed. With none, caches still need to be told {@code Vary}. */
    private static boolean hasReadableOrigin(HttpServletRequest request) {
        try {
            CorsUtils.isCorsRequest(request);
            return true;
        } catch (IllegalArgumentException | IllegalStateException malformed) {
            return false;
        }
    }

    /** Whether a declaration has allowed or refused the request. The first that does either has the last word. */
    private boolean answer(HttpServletRequest request, HttpServletResponse response)
            throws IOException, ServletException {
        for (CorsDeclaration declaration : declarations.get()) {
            declaration.answer(request, response);
            if (response.getStatus() != HttpServletResponse.SC_OK
                    || response.containsHeader(HttpHeaders.ACCESS_CONTROL_ALLOW_ORIGIN)) {
                return true;
            }
        }
        return false;
    }

    /** Keeps a refusal from the client. Whatever enforces the declaration later in the request still does so. */
    private static final class HeadersOnly extends HttpServletResponseWrapper {

        private int status = SC_OK;

        HeadersOnly(HttpServletResponse response) {
            super(response);
        }

        @Override
        public int getStatus() {
            return status;
        }

        @Override
        public void setStatus(int status) {
            this.status = status;
        }

        @Override
        public void sendError(int status) {
            setStatus(status);
        }

        @Override
        public void sendError(int status, String message) {
            setStatus(status);
        }

        @Override
        public void flushBuffer() {
            // The real answer is still to come.
        }

        @Override
        public ServletOutputStream getOutputStream() {
            return new ServletOutputStream() {
                @Override
                public void write(int ignored) {}

                @Override
                public boolean isReady() {
                    return true;
                }

                @Override
                public void setWriteListener(WriteListener listener) {}
            };
        }
    }
}
