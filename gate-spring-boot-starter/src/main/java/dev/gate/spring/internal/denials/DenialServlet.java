package dev.gate.spring.internal.denials;

import jakarta.servlet.ServletConfig;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Objects;
import java.util.function.Supplier;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.HandlerExecutionChain;

/**
 * Answers a denial that arose outside Spring MVC as if a handler had thrown it: with the same exception handlers,
 * locale and error pages. Only a {@link DispatcherServlet} prepares a request for those, and the application's own
 * would call the handler, so this has a second one that is mapped to no path.
 */
public final class DenialServlet {

    private static final String DENIAL = DenialServlet.class.getName();

    private final Supplier<Dispatcher> dispatcher;

    public DenialServlet(WebApplicationContext context) {
        this.dispatcher = SingletonSupplier.of(() -> new Dispatcher(context));
    }

    public void answer(RuntimeException denial, HttpServletRequest request, HttpServletResponse response)
            throws ServletException, IOException {
        // The error page may be behind the very rule that denied, and would be forwarded to without end.
        if (response.isCommitted() || request.getAttribute(DENIAL) != null) {
            throw denial;
        }
        request.setAttribute(DENIAL, denial);
        try {
            dispatcher.get().answer(request, response);
        } finally {
            request.removeAttribute(DENIAL);
        }
    }

    private static final class Dispatcher extends DispatcherServlet {

        private static final long serialVersionUID = 1L;

        /** No container initializes it, and {@code onRefresh} finds all that it needs among the beans. */
        Dispatcher(WebApplicationContext context) {
            super(context);
            onRefresh(context);
        }

        /** Spring MVC asks it for the name in a {@code RequestHandledEvent}. */
        @Override
        public ServletConfig getServletConfig() {
            return this;
        }

        @Override
        public String getServletName() {
            return "gateDenials";
        }

        @Override
        public ServletContext getServletContext() {
            WebApplicationContext context = Objects.requireNonNull(getWebApplicationContext());
            return Objects.requireNonNull(context.getServletContext());
        }

        void answer(HttpServletRequest request, HttpServletResponse response) throws ServletException, IOException {
            processRequest(request, response);
        }

        /** A refused upload is not read. */
        @Override
        protected HttpServletRequest checkMultipart(HttpServletRequest request) {
            return request;
        }

        @Override
        protected HandlerExecutionChain getHandler(HttpServletRequest request) {
            throw (RuntimeException) request.getAttribute(DENIAL);
        }
    }
}
