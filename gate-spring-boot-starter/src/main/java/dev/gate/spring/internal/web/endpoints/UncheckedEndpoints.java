package dev.gate.spring.internal.web.endpoints;

import dev.gate.spring.internal.authorize.AuthorizedClasses;
import dev.gate.spring.internal.startup.Findings;
import dev.gate.spring.internal.startup.Verifier;
import java.util.List;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.util.ClassUtils;

/** For {@code gate.require-authorization}: warns of each endpoint of another kind that has no check and no route. */
public record UncheckedEndpoints(ConfigurableListableBeanFactory beans, AuthorizedClasses classes) implements Verifier {

    /** A kind of endpoint that a feature knows more about. */
    @FunctionalInterface
    public interface Kind {

        void survey(Survey survey);
    }

    @Override
    public void verify(Findings findings) {
        ConfiguredRoutes routes =
                beans.getBeanProvider(ConfiguredRoutes.class).getIfAvailable(() -> (methods, patterns) -> List.of());
        Survey survey = new Survey(new Application(beans), classes, routes, findings);
        if (isPresent("org.springframework.graphql.GraphQlRequest")
                || isPresent("org.springframework.messaging.Message")) {
            new MappedMethods(survey).verify();
        }
        if (isPresent("jakarta.servlet.Filter") && isPresent("org.springframework.web.servlet.FrameworkServlet")) {
            FunctionalRoutes.verify(survey);
            new OtherHandlers(survey).verify();
            new Servlets(survey).verify();
        }
        if (isPresent("org.springframework.boot.actuate.endpoint.web.PathMappedEndpoints")) {
            new ActuatorEndpoints(survey).verify();
        }
        beans.getBeanProvider(Kind.class).forEach(kind -> kind.survey(survey));
    }

    private boolean isPresent(String name) {
        return ClassUtils.isPresent(name, beans.getBeanClassLoader());
    }
}
