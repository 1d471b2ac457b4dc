package dev.gate.spring.internal.routes;

import dev.gate.spring.internal.startup.Findings;
import dev.gate.spring.internal.startup.Verifier;
import java.util.stream.Stream;
import org.springframework.beans.DirectFieldAccessor;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.web.servlet.DispatcherServlet;

/** Finds a dispatcher servlet that would leave out the {@link RouteAdapter}, and with it every route. */
public record DispatcherVerifier(ListableBeanFactory beans) implements Verifier {

    @Override
    public void verify(Findings findings) {
        Stream<Object> servlets = Stream.concat(
                beans.getBeanProvider(DispatcherServlet.class).stream(),
                beans.getBeanProvider(ServletRegistrationBean.class).stream()
                        .map(registration -> registration.getServlet()));
        if (servlets.filter(DispatcherServlet.class::isInstance).anyMatch(DispatcherVerifier::takesOneAdapter)) {
            findings.fault("gate.routes: a DispatcherServlet has detectAllHandlerAdapters turned off, so nothing would "
                    + "enforce them for its handlers.\nLeave it on, or replace the routes with GateAccess rules.");
        }
    }

    // The property has no getter.
    private static boolean takesOneAdapter(Object servlet) {
        return Boolean.FALSE.equals(new DirectFieldAccessor(servlet).getPropertyValue("detectAllHandlerAdapters"));
    }
}
