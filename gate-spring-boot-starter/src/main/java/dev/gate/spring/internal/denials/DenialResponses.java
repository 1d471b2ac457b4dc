package dev.gate.spring.internal.denials;

import dev.gate.Decision;
import dev.gate.spring.internal.denials.answer.AcceptedTypes;
import dev.gate.spring.internal.denials.answer.Problem;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.springframework.context.ApplicationContext;
import org.springframework.context.MessageSource;
import org.springframework.http.MediaType;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.support.RequestContextUtils;

/** Answers a denial: with the error page for a browser, and with problem JSON for anybody else. */
final class DenialResponses {

    private final MessageSource messages;
    private final Supplier<ErrorPages> pages;

    DenialResponses(ApplicationContext context) {
        this.messages = context;
        this.pages = SingletonSupplier.of(() -> new ErrorPages(context));
    }

    /** The page to render, or an empty one when the response has been written. */
    ModelAndView respond(Decision denial, HttpServletRequest request, HttpServletResponse response) throws IOException {
        Problem problem = Problem.of(denial, request.getRequestURI(), messages, RequestContextUtils.getLocale(request));
        dropContent(response);
        response.setStatus(problem.status());
        if (!AcceptedTypes.preferPage(AcceptHeader.of(request))) {
            return write(response, MediaType.APPLICATION_PROBLEM_JSON_VALUE, problem.toJson());
        }
        ModelAndView page = pages.get().find(request, problem);
        return page != null ? page : write(response, "text/html;charset=UTF-8", problem.toHtml());
    }

    private static void dropContent(HttpServletResponse response) {
        response.resetBuffer();
        if (Problem.CONTENT_HEADERS.stream().noneMatch(response::containsHeader)) {
            return;
        }
        // Before Servlet 6.1 there is no way to remove a single header.
        Map<String, List<String>> kept = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        response.getHeaderNames().forEach(name -> kept.put(name, List.copyOf(response.getHeaders(name))));
        Problem.CONTENT_HEADERS.forEach(kept::remove);
        response.reset();
        kept.keySet().removeIf(response::containsHeader);
        kept.forEach((name, values) -> values.forEach(value -> response.addHeader(name, value)));
    }

    private static ModelAndView write(HttpServletResponse response, String contentType, String body)
            throws IOException {
        response.setContentType(contentType);
        try {
            response.getOutputStream().write(body.getBytes(StandardCharsets.UTF_8));
        } catch (IllegalStateException handlerTookTheWriter) {
            response.getWriter().write(body);
        }
        return new ModelAndView();
    }
}
