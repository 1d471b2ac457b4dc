package dev.gate.spring.internal.web.endpoints;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.web.servlet.function.RequestPredicates.GET;
import static org.springframework.web.servlet.function.RequestPredicates.POST;
import static org.springframework.web.servlet.function.RouterFunctions.route;

import dev.gate.GateBuilder;
import dev.gate.spring.Authorize;
import dev.gate.spring.GateCustomizer;
import dev.gate.spring.SkipAuthorization;
import dev.gate.spring.fixture.Logins;
import dev.gate.spring.fixture.Member;
import dev.gate.spring.support.TestApp;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.actuate.endpoint.annotation.Endpoint;
import org.springframework.boot.actuate.endpoint.annotation.ReadOperation;
import org.springframework.boot.actuate.endpoint.annotation.WriteOperation;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.boot.web.servlet.ServletRegistration;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.graphql.data.GraphQlRepository;
import org.springframework.graphql.data.federation.EntityMapping;
import org.springframework.graphql.data.method.annotation.MutationMapping;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.graphql.data.method.annotation.SchemaMapping;
import org.springframework.messaging.handler.annotation.MessageMapping;
import org.springframework.messaging.rsocket.annotation.ConnectMapping;
import org.springframework.messaging.simp.annotation.SubscribeMapping;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Controller;
import org.springframework.web.HttpRequestHandler;
import org.springframework.web.servlet.config.annotation.ViewControllerRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.ServerRequest;
import org.springframework.web.servlet.function.ServerResponse;

@ExtendWith(OutputCaptureExtension.class)
class UncheckedEndpointsTest {

    private static final Pattern NAME = Pattern.compile("\"unchecked-endpoint:([^\"]+)\"");

    private static String log;

    private static TestApp.Builder site() {
        return TestApp.of(
                        Logins.class,
                        Abilities.class,
                        Functions.class,
                        Pages.class,
                        Graph.class,
                        Chat.class,
                        Servlets.class,
                        Plain.class,
                        Jobs.class,
                        Queues.class,
                        Unexposed.class)
                .properties(
                        "management.endpoints.web.exposure.include=health,info,gate,jobs,queues",
                        "gate.routes.staff.path=/staff/**",
                        "gate.routes.staff.ability=staff",
                        "gate.routes.reads.path=/orders/*",
                        "gate.routes.reads.methods=GET",
                        "gate.routes.reads.ability=staff",
                        "gate.routes.queues.path=/actuator/queues/**",
                        "gate.routes.queues.ability=staff");
    }

    @BeforeAll
    static void start(CapturedOutput output, @TempDir Path files) throws IOException {
        Files.writeString(files.resolve("index.html"), "Welcome");
        site().properties("gate.require-authorization=true", "spring.web.resources.static-locations=" + files.toUri())
                .start()
                .close();
        log = output.getAll();
    }

    private static List<String> subjectsIn(String text) {
        return NAME.matcher(text).results().map(match -> match.group(1)).toList();
    }

    private static String warning(String subject) {
        List<String> found = List.of(log.split("\n\n", -1)).stream()
                .filter(text -> subjectsIn(text).contains(subject))
                .toList();
        assertThat(found).hasSize(1);
        return found.get(0);
    }

    @Test
    void warningOffersARouteFirst() {
        assertThat(log).contains("for POST /graphql.\nCover it with a route in gate.routes; or add @Authorize");
    }

    @Test
    void everyOpenEndpointIsAWarningAndNoOtherIs() {
        assertThat(subjectsIn(log))
                .containsExactlyInAnyOrder(
                        "open",
                        "mixed",
                        "orders",
                        "either",
                        "Graph.posts",
                        "Graph.publish",
                        "Graph.drafts",
                        "Graph.unenforced",
                        "Chat.send",
                        "Chat.history",
                        "export",
                        "bare",
                        "/legacy",
                        "/old",
                        "Jobs.restart");
    }

    @Test
    void functionalRouteIsNamedWithItsMethodAndWholePath() {
        assertThat(warning("open")).contains("GET /api/things/{id}", "@SkipAuthorization", "gate.routes");
    }

    @Test
    void functionalRouteToAGuardedMethodOfAnotherBeanIsChecked() {
        assertThat(warning("mixed")).contains("GET /mixed/open").doesNotContain("/mixed/checked", "/mixed/lambda");
    }

    @Test
    void routeCoversOnlyItsOwnMethods() {
        assertThat(warning("orders")).contains("DELETE /orders/{id}").doesNotContain("GET /orders");
    }

    @Test
    void servletIsNamedWithThePathsThatNoRouteCovers() {
        assertThat(warning("export")).contains("/export/**").doesNotContain("/staff");
    }

    @Test
    void routeOnTheGraphQlPathCoversItsMappings(CapturedOutput output) {
        int before = output.getAll().length();
        TestApp.of(Logins.class, Abilities.class, Graph.class, Chat.class)
                .properties(
                        "gate.require-authorization=true",
                        "gate.routes.graph.path=/graphql",
                        "gate.routes.graph.ability=staff")
                .start()
                .close();

        assertThat(subjectsIn(output.getAll().substring(before))).containsOnly("Chat.send", "Chat.history");
    }

    @Test
    void routeMustCoverEveryMethodThatGraphQlIsServedBy(CapturedOutput output) {
        int before = output.getAll().length();
        TestApp.of(Logins.class, Abilities.class, Graph.class)
                .properties(
                        "gate.require-authorization=true",
                        "spring.graphql.http.methods=POST,QUERY",
                        "spring.graphql.http.sse.methods=GET",
                        "gate.routes.graph.path=/graphql",
                        "gate.routes.graph.methods=POST",
                        "gate.routes.graph.ability=staff")
                .start()
                .close();

        assertThat(output.getAll().substring(before)).contains("GraphQL mapping for QUERY /graphql, GET /graphql");
    }

    @Test
    void entityMappingConnectMappingAndGraphQlRepositoryAreEndpoints(CapturedOutput output) {
        int before = output.getAll().length();
        TestApp.of(Logins.class, Abilities.class, Rarer.class)
                .properties("gate.require-authorization=true")
                .start()
                .close();

        assertThat(subjectsIn(output.getAll().substring(before)))
                .containsExactlyInAnyOrder("Rarer.post", "Rarer.connect", "exposedPosts");
    }

    @Test
    void servletIsTakenToBeWhereItsAnnotationMapsIt(CapturedOutput output) {
        int before = output.getAll().length();
        TestApp.of(Logins.class, Abilities.class, AnnotatedServlets.class)
                .properties(
                        "gate.require-authorization=true",
                        "gate.routes.staff.path=/staff/**",
                        "gate.routes.staff.ability=staff")
                .start()
                .close();

        String text = output.getAll().substring(before);
        assertThat(subjectsIn(text)).containsExactly("openExport");
        assertThat(text).contains("servlet for /downloads/**.");
    }

    @Test
    void withoutTheSettingNothingIsSaid(CapturedOutput output) {
        int before = output.getAll().length();
        site().start().close();

        assertThat(output.getAll().substring(before)).contains("Started").doesNotContain("unchecked-endpoint");
    }

    static class Abilities implements GateCustomizer {
        @Override
        public void customize(GateBuilder gate) {
            gate.define("staff", Member.class, Member::admin);
        }
    }

    static class Pages {
        @Authorize("staff")
        public ServerResponse checked(ServerRequest request) {
            return ServerResponse.ok().build();
        }

        public ServerResponse open(ServerRequest request) {
            return ServerResponse.ok().build();
        }
    }

    static class Functions {
        @Bean
        RouterFunction<ServerResponse> open(Pages pages) {
            return route().path("/api", api -> api.GET("/things/{id}", pages::open))
                    .build();
        }

        @Bean
        RouterFunction<ServerResponse> mixed(Pages pages) {
            return route().path(
                            "/mixed",
                            mixed -> mixed.GET("/checked", pages::checked).GET("/open", pages::open))
                    .GET("/mixed/lambda", request -> pages.checked(request))
                    .build();
        }

        @Bean
        RouterFunction<ServerResponse> orders(Pages pages) {
            return route().GET("/orders/{id}", pages::open)
                    .DELETE("/orders/{id}", pages::open)
                    .build();
        }

        @Bean
        RouterFunction<ServerResponse> either(Pages pages) {
            return route(POST("/either").or(GET("/staff/either")), pages::open);
        }

        @Bean
        RouterFunction<ServerResponse> routed(Pages pages) {
            return route().path("/staff", staff -> staff.POST("/notes", pages::open))
                    .build();
        }

        @Bean
        RouterFunction<ServerResponse> annotated(Pages pages) {
            return route(GET("/annotated"), pages::checked);
        }

        @Bean
        @SkipAuthorization
        RouterFunction<ServerResponse> meant(Pages pages) {
            return route(GET("/meant"), pages::open);
        }
    }

    @Controller
    static class Graph {
        @QueryMapping
        public void posts() {}

        @MutationMapping
        public void publish() {}

        @SchemaMapping(typeName = "Query")
        public void drafts() {}

        @QueryMapping
        @PreAuthorize("denyAll")
        public void unenforced() {}

        @QueryMapping
        @Authorize("staff")
        public void secrets() {}

        @QueryMapping
        @SkipAuthorization
        public void version() {}

        @SchemaMapping(typeName = "Post")
        public void author() {}
    }

    @Controller
    static class Chat {
        @MessageMapping("/send")
        public void send() {}

        @SubscribeMapping("/history")
        public void history() {}

        @MessageMapping("/ban")
        @Authorize("staff")
        public void ban() {}
    }

    @Controller
    static class Rarer {
        @EntityMapping
        public void post() {}

        @EntityMapping
        @Authorize("staff")
        public void member() {}

        @ConnectMapping
        public void connect() {}

        @Bean
        Exposed exposedPosts() {
            return new Exposed();
        }

        @Bean
        @SkipAuthorization
        Exposed meantPosts() {
            return new Exposed();
        }
    }

    @GraphQlRepository
    static class Exposed {}

    static class AnnotatedServlets {
        @Bean
        @ServletRegistration(urlMappings = "/downloads/*")
        Export openExport() {
            return new Export();
        }

        @Bean
        @ServletRegistration(urlMappings = "/staff/downloads/*")
        Export routedExport() {
            return new Export();
        }

        @Bean
        @ServletRegistration(enabled = false)
        Export disabledExport() {
            return new Export();
        }
    }

    @SuppressWarnings("serial")
    static class Export extends HttpServlet {}

    static class Servlets {
        @Bean
        ServletRegistrationBean<Export> export() {
            return new ServletRegistrationBean<>(new Export(), "/export/*", "/staff/export/*");
        }

        @Bean
        Export bare() {
            return new Export();
        }

        @Bean
        Export routedServlet() {
            return new Export();
        }

        @Bean
        ServletRegistrationBean<Export> routedRegistration(Export routedServlet) {
            return new ServletRegistrationBean<>(routedServlet, "/staff/files/*");
        }

        @Bean
        @SkipAuthorization
        ServletRegistrationBean<Export> meantServlet() {
            return new ServletRegistrationBean<>(new Export(), "/public/*");
        }
    }

    static class Guarded implements HttpRequestHandler {
        @Override
        @Authorize("staff")
        public void handleRequest(HttpServletRequest request, HttpServletResponse response) {}
    }

    static class Plain implements WebMvcConfigurer {
        @Override
        public void addViewControllers(ViewControllerRegistry registry) {
            registry.addRedirectViewController("/home", "/");
        }

        @Bean("/legacy")
        HttpRequestHandler legacy() {
            return (request, response) -> {};
        }

        @Bean("/old")
        org.springframework.web.servlet.mvc.Controller old() {
            return (request, response) -> null;
        }

        @Bean("/staff/legacy")
        HttpRequestHandler routedHandler() {
            return (request, response) -> {};
        }

        @Bean("/guarded")
        HttpRequestHandler guarded() {
            return new Guarded();
        }

        @Bean("/ping")
        @SkipAuthorization
        HttpRequestHandler ping() {
            return (request, response) -> {};
        }
    }

    @Endpoint(id = "jobs")
    static class Jobs {
        @ReadOperation
        @Authorize("staff")
        public String list() {
            return "none";
        }

        @WriteOperation
        public void restart() {}
    }

    @Endpoint(id = "queues")
    static class Queues {
        @WriteOperation
        public void drain() {}
    }

    @Endpoint(id = "unexposed")
    static class Unexposed {
        @WriteOperation
        public void reset() {}
    }
}
