package dev.gate.spring.internal.web.endpoints;

import dev.gate.internal.names.Names;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.util.ClassUtils;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.handler.AbstractUrlHandlerMapping;
import org.springframework.web.servlet.mvc.ParameterizableViewController;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.RequestMappingInfoHandlerMapping;
import org.springframework.web.servlet.resource.DefaultServletHttpRequestHandler;
import org.springframework.web.servlet.resource.ResourceHttpRequestHandler;

/** What Spring MVC's other handler mappings serve: objects that are mapped to a URL, and methods in a nested mapping. */
record OtherHandlers(Survey survey) {

    // They serve files and views, and run none of the application's code.
    private static final List<Class<?>> STATIC = List.of(
            ResourceHttpRequestHandler.class,
            DefaultServletHttpRequestHandler.class,
            ParameterizableViewController.class);

    void verify() {
        for (HandlerMapping mapping :
                survey.beans().getBeansOfType(HandlerMapping.class).values()) {
            if (mapping instanceof AbstractUrlHandlerMapping urls) {
                urls.getHandlerMap().forEach((pattern, handler) -> verifyObject(pattern, handler));
                if (urls.getRootHandler() != null) {
                    verifyObject("/", urls.getRootHandler());
                }
                if (urls.getDefaultHandler() != null) {
                    verifyObject("/**", urls.getDefaultHandler());
                }
            } else if (mapping instanceof Iterable<?> nested) {
                // This is where Spring Data REST keeps an application's @RepositoryRestController.
                for (Object each : nested) {
                    if (each instanceof RequestMappingInfoHandlerMapping methods) {
                        methods.getHandlerMethods().forEach((info, handler) -> verifyMethod(info, handler));
                    }
                }
            }
        }
    }

    private void verifyObject(String pattern, Object mapped) {
        Object handler = mapped instanceof String name ? survey.beans().getBean(name) : mapped;
        // Spring Boot's own are for its welcome page.
        if (STATIC.stream().anyMatch(type -> type.isInstance(handler))
                || handler.getClass().getName().startsWith("org.springframework.boot.")) {
            return;
        }
        Method entry = ClassUtils.getMethodIfAvailable(
                handler.getClass(), "handleRequest", HttpServletRequest.class, HttpServletResponse.class);
        boolean meant = mapped instanceof String name
                ? survey.skips(name)
                : Stream.of(survey.beans().getSingletonNames())
                        .anyMatch(name -> handler.equals(survey.beans().getSingleton(name)) && survey.skips(name));
        if (!meant && (entry == null || !survey.isObjectCheckedOrSkipped(handler, entry))) {
            survey.requireRoutes(
                    pattern,
                    "The handler of " + Names.quote(pattern),
                    "handler",
                    List.of(Operation.any(pattern)),
                    "put @Authorize on its handleRequest, or @SkipAuthorization on its class or its @Bean method");
        }
    }

    private void verifyMethod(RequestMappingInfo mapping, HandlerMethod handler) {
        if (survey.application().isFromLibrary(handler.getBeanType())) {
            return;
        }
        List<String> methods = mapping.getMethodsCondition().getMethods().stream()
                .map(Enum::name)
                .toList();
        survey.requireCheck(
                "handler",
                handler.getBeanType(),
                handler.getMethod(),
                mapping.getPatternValues().stream()
                        .map(pattern -> new Operation(methods, pattern))
                        .toList());
    }
}
