package dev.gate.spring.internal.routes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gate.spring.autoconfigure.GateAutoConfiguration;
import dev.gate.spring.autoconfigure.GateRoutesAutoConfiguration;
import dev.gate.spring.fixture.Post;
import dev.gate.spring.fixture.PostPolicy;
import dev.gate.spring.support.Contexts;
import dev.gate.spring.web.GateAccess;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.boot.test.util.TestPropertyValues;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.web.servlet.DispatcherServlet;

class RouteVerificationTest {

    private static final String POST = "model=dev.gate.spring.fixture.Post";

    private final WebApplicationContextRunner runner = new WebApplicationContextRunner()
            .withConfiguration(AutoConfigurations.of(GateAutoConfiguration.class, GateRoutesAutoConfiguration.class))
            .withUserConfiguration(PostPolicy.class, Reports.class);

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "ability=view-reports | there is no path",
                "path=/a | there is no ability",
                "path=a ability=view-reports | Start it with a slash",
                "path=/{a ability=view-reports | is not a valid path pattern",
                "path=/app/a ability=view-reports | Leave out /app",
                "path=/a ability=view-report | Did you mean \"view-reports\"?",
                "path=/a ability=view-reports method=GET | Did you mean \"methods\"?",
                "path=/a ability=view-reports methods=FETCH | is not an HTTP method",
                "path=/a ability=view-reports guard=staff | unknown guard",
                "path=/a ability=create model=Post | there is no class \"Post\"",
                "path=/{a} ability=update id=a | an id but no model",
                "path=/{postId} ability=update id=post " + POST + " | has no variable {post}",
                "path=/{post} ability=update " + POST + " | with (Post.class) fits no single rule",
                "path=/{post} ability=move id=post " + POST + " | with (Post) fits no single rule",
                "path=/{post} ability=update id=post " + POST + " | has no way to load a Post"
            })
    void wrongRouteStopsStartUp(String keys, String fault) {
        runner.withPropertyValues("spring.mvc.servlet.path=/app")
                .withPropertyValues(Stream.of(keys.split(" "))
                        .map(key -> "gate.routes.mine." + key)
                        .toArray(String[]::new))
                .run(context -> Contexts.assertThatFaultsOf(context).contains("gate.routes.mine", fault));
    }

    @Test
    void routesWithoutSpringMvcStopStartUp() {
        runner.withClassLoader(new FilteredClassLoader(DispatcherServlet.class))
                .withPropertyValues("gate.routes.mine.path=/a", "gate.routes.mine.ability=view-reports")
                .run(context -> Contexts.assertThatFaultsOf(context).contains("Add spring-webmvc"));
    }

    /** As under ahead-of-time processing, when only the profile that runs has routes. */
    @Test
    void routesThatAppearAfterTheBeansWereChosenStopStartUp() {
        TestPropertyValues route =
                TestPropertyValues.of("gate.routes.mine.path=/a", "gate.routes.mine.ability=view-reports");
        runner.withBean(
                        BeanFactoryPostProcessor.class,
                        () -> beans -> route.applyTo(beans.getBean(ConfigurableEnvironment.class)))
                .run(context -> Contexts.assertThatFaultsOf(context).contains("gate.routes", "ahead-of-time"));
    }

    @Test
    void dispatcherThatWouldSkipTheRoutesStopsStartUp() {
        DispatcherServlet servlet = new DispatcherServlet();
        WebApplicationContextRunner routed =
                runner.withPropertyValues("gate.routes.mine.path=/a", "gate.routes.mine.ability=view-reports");
        routed.withBean(DispatcherServlet.class, () -> servlet)
                .run(context -> assertThat(context).hasNotFailed());

        servlet.setDetectAllHandlerAdapters(false);
        for (WebApplicationContextRunner application : List.of(
                routed.withBean(DispatcherServlet.class, () -> servlet),
                routed.withBean(ServletRegistrationBean.class, () -> new ServletRegistrationBean<>(servlet)))) {
            application.run(context -> Contexts.assertThatFaultsOf(context).contains("detectAllHandlerAdapters"));
        }
    }

    @Test
    void wrongChecksInAChainStopStartUpTogether() {
        runner.withUserConfiguration(WrongChecks.class)
                .run(context -> Contexts.assertThatFaultsOf(context)
                        .contains(
                                "3 start-up failures",
                                "GateAccess.can(..)",
                                "Did you mean \"view-reports\"?",
                                "unknown guard",
                                "with (Post.class) fits no single rule"));
    }

    @Test
    void wrongCheckMadeAfterStartUpFailsAtOnce() {
        runner.run(context -> assertThatThrownBy(
                        () -> context.getBean(GateAccess.class).can("view-report"))
                .hasMessageContaining("matches no rule"));
    }

    static class WrongChecks {

        @Bean
        List<Object> checks(GateAccess access) {
            return List.of(
                    access.can("view-report"),
                    access.forGuard("staff").can("view-reports"),
                    access.can("update", Post.class),
                    access.can("create", Post.class));
        }
    }
}
