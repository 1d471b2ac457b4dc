package dev.gate.spring.internal.web.endpoints;

import java.lang.reflect.Method;
import java.util.List;
import org.springframework.boot.actuate.endpoint.annotation.AbstractDiscoveredOperation;
import org.springframework.boot.actuate.endpoint.annotation.DiscoveredEndpoint;
import org.springframework.boot.actuate.endpoint.web.ExposableWebEndpoint;
import org.springframework.boot.actuate.endpoint.web.PathMappedEndpoints;
import org.springframework.boot.actuate.endpoint.web.WebOperation;
import org.springframework.boot.actuate.endpoint.web.WebOperationRequestPredicate;
import org.springframework.util.ClassUtils;

/** The operations of the application's own Actuator endpoints, as far as they are exposed over HTTP. */
record ActuatorEndpoints(Survey survey) {

    // The package of Gate's endpoint goes by name, since it depends on this one.
    private static final String GATES_OWN = "dev.gate.spring.internal.observability.";

    void verify() {
        survey.beans()
                .getBeanProvider(PathMappedEndpoints.class)
                .forEach(exposed -> exposed.forEach(endpoint -> {
                    if (endpoint instanceof ExposableWebEndpoint web
                            && endpoint instanceof DiscoveredEndpoint<?> discovered) {
                        for (WebOperation operation : web.getOperations()) {
                            verify(exposed.getBasePath(), discovered.getEndpointBean(), operation);
                        }
                    }
                }));
    }

    private void verify(String basePath, Object bean, WebOperation operation) {
        if (!(operation instanceof AbstractDiscoveredOperation discovered)) {
            return;
        }
        Method method = discovered.getOperationMethod().getMethod();
        // An operation that is not the endpoint's own is an extension's.
        Class<?> type = method.getDeclaringClass().isInstance(bean)
                ? ClassUtils.getUserClass(bean)
                : method.getDeclaringClass();
        if (!survey.application().isFromLibrary(type) && !type.getName().startsWith(GATES_OWN)) {
            WebOperationRequestPredicate request = operation.getRequestPredicate();
            survey.requireCheck(
                    "Actuator operation",
                    type,
                    method,
                    List.of(Operation.of(request.getHttpMethod().name(), basePath + "/" + request.getPath())));
        }
    }
}
