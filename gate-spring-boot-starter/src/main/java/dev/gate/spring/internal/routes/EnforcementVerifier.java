package dev.gate.spring.internal.routes;

import dev.gate.spring.internal.startup.Findings;
import dev.gate.spring.internal.startup.Verifier;
import dev.gate.spring.internal.unsupported.DispatcherSettings;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.web.servlet.DispatcherServlet;

/** Finds routes that Spring MVC would not enforce, because it lacks the {@link RouteAdapter} or leaves it out. */
public record EnforcementVerifier(Map<String, RouteSettings> routes, ListableBeanFactory beans) implements Verifier {

    @Override
    public void verify(Findings findings) {
        // Ahead-of-time processing chooses the beans when the application is built.
        if (beans.getBeanNamesForType(Routes.class).length > 0) {
            verifyDispatchers(findings);
        } else if (!routes.isEmpty()) {
            findings.fault(
                    "gate.routes: no route was configured when Spring chose the application's beans, so "
                            + "nothing would enforce these.\n"
                            + "With ahead-of-time processing, build with the profile that has the routes, or put one in application.yml.");
        }
    }

    private void verifyDispatchers(Findings findings) {
        Stream<Object> servlets = Stream.concat(
                beans.getBeanProvider(DispatcherServlet.class).stream(),
                beans.getBeanProvider(ServletRegistrationBean.class).stream()
                        .map(registration -> registration.getServlet()));
        if (servlets.anyMatch(servlet -> servlet instanceof DispatcherServlet dispatcher
                && !DispatcherSettings.detectsAllHandlerAdapters(dispatcher))) {
            findings.fault("gate.routes: a DispatcherServlet has detectAllHandlerAdapters turned off, so nothing would "
                    + "enforce them for its handlers.\nLeave it on, or replace the routes with GateAccess rules.");
        }
    }

    /** Refuses routes in an application without Spring MVC, where the enclosing class cannot be used. */
    public record WithoutMvc(Map<String, RouteSettings> routes) implements Verifier {

        @Override
        public void verify(Findings findings) {
            if (!routes.isEmpty()) {
                findings.fault("gate.routes: Spring MVC is not on the class path, so nothing would enforce them.\n"
                        + "Add spring-webmvc, or remove the routes.");
            }
        }
    }
}
