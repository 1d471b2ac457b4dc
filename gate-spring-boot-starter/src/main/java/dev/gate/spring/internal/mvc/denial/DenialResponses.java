package dev.gate.spring.internal.mvc.denial;

import dev.gate.Decision;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.function.Supplier;
import org.springframework.context.ApplicationContext;
import org.springframework.context.MessageSource;
import org.springframework.http.MediaType;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.support.RequestContextUtils;

/** Answers a denial: with the error page for a browser, and with problem JSON for anybody else. */
public final class DenialResponses {

    private final MessageSource messages;
    private final Supplier<ErrorPages> pages;

    public DenialResponses(ApplicationContext context) {
        this.messages = context;
        this.pages = SingletonSupplier.of(() -> new ErrorPages(context));
    }

    /** The page to render, or an empty one when the response has been written. */
    ModelAndView respond(Decision denial, HttpServletRequest request, HttpServletResponse response) throws IOException {
        Problem problem = Problem.of(denial, request, messages, RequestContextUtils.getLocale(request));
        response.resetBuffer();
        response.setStatus(problem.status());
        if (!Accepts.prefersPage(request)) {
            return write(response, MediaType.APPLICATION_PROBLEM_JSON_VALUE, problem.toJson());
        }
        ModelAndView page = pages.get().find(request, problem);
        return page != null ? page : write(response, "text/html;charset=UTF-8", problem.toHtml());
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
