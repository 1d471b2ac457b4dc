package dev.gate.spring.internal.reactive.web;

import dev.gate.internal.names.Names;
import dev.gate.spring.internal.web.endpoints.Survey;
import dev.gate.spring.internal.web.endpoints.UncheckedEndpoints;
import java.lang.reflect.Method;
import org.springframework.aop.support.AopUtils;
import org.springframework.util.ClassUtils;
import org.springframework.web.reactive.function.server.RouterFunction;
import org.springframework.web.reactive.handler.AbstractUrlHandlerMapping;
import org.springframework.web.reactive.socket.WebSocketHandler;
import org.springframework.web.reactive.socket.WebSocketSession;

/** For {@code gate.require-authorization}: the endpoints of WebFlux that are no methods of a controller. */
public final class UncheckedFunctions implements UncheckedEndpoints.Kind {
    @Override
    public void survey(Survey survey) {
        for (String name : survey.beans().getBeanNamesForType(RouterFunction.class)) {
            if (!survey.application().isDeclaredByALibrary(name) && !survey.skips(name)) {
                warn(survey, name, "The bean " + Names.quote(name), "functional routes", "its @Bean method");
            }
        }
        for (AbstractUrlHandlerMapping mapping :
                survey.beans().getBeansOfType(AbstractUrlHandlerMapping.class).values()) {
            mapping.getHandlerMap().forEach((pattern, mapped) -> {
                Object handler = mapped instanceof String name ? survey.beans().getBean(name) : mapped;
                if (handler instanceof WebSocketHandler && !isSettled(survey, handler)) {
                    String path = pattern.getPatternString();
                    warn(survey, path, "The handler of " + Names.quote(path), "WebSocket connections", "its class");
                }
            });
        }
    }

    private static boolean isSettled(Survey survey, Object handler) {
        Method entry = ClassUtils.getMethod(WebSocketHandler.class, "handle", WebSocketSession.class);
        return AopUtils.getTargetClass(handler).getName().startsWith("org.springframework.")
                || survey.isObjectCheckedOrSkipped(handler, entry);
    }

    private static void warn(Survey survey, String subject, String place, String what, String where) {
        survey.findings()
                .warning(
                        "unchecked-endpoint",
                        subject,
                        place + ": gate.require-authorization is on, and Gate sees no check for its " + what
                                + ".\nCheck with ReactiveGate or in a bean that has @Authorize, and then put "
                                + "@SkipAuthorization on " + where + ".");
    }
}
