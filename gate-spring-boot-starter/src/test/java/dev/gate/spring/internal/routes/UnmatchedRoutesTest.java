package dev.gate.spring.internal.routes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.fixture.Logins;
import dev.gate.spring.support.TestApp;
import jakarta.servlet.http.HttpServlet;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.web.servlet.config.annotation.ResourceHandlerRegistry;
import org.springframework.web.servlet.config.annotation.ViewControllerRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.function.HandlerFunction;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerResponse;

@ExtendWith(OutputCaptureExtension.class)
class UnmatchedRoutesTest {

    private static final Map<String, String> SERVED = Map.of(
            "function", "/tools/export/**",
            "nested", "/tools/items/{item}",
            "servlet", "/legacy/secret/**",
            "extension", "/old/report.do",
            "health", "/actuator/health",
            "folder", "/private/**",
            "file", "/note.txt",
            "mounted", "/files/private/*.txt",
            "view", "/about");

    private static final Map<String, String> UNSERVED = Map.of(
            "no-function", "/tools/exprot/**",
            "not-nested", "/items/{item}",
            "no-servlet", "/legasy/secret",
            "no-endpoint", "/actuater/health",
            "no-folder", "/privat/**",
            "bare-folder", "/private",
            "no-file", "/notes.txt",
            "not-mounted", "/files/privat/**");

    @ParameterizedTest
    @ValueSource(strings = {"spring.mvc.servlet.path=/", "spring.mvc.servlet.path=/app", "management.server.port=0"})
    void onlyRoutesThatNothingServesAreWarnings(String setting, CapturedOutput output) {
        TestApp.Builder site = TestApp.of(Logins.class, Reports.class, Served.class)
                .properties(setting, "spring.web.resources.static-locations=classpath:/routes/static/");
        Stream.of(SERVED, UNSERVED)
                .forEach(routes -> routes.forEach((name, path) -> site.properties(
                        "gate.routes." + name + ".path=" + path, "gate.routes." + name + ".ability=view-reports")));
        site.start().close();

        assertThat(Pattern.compile("\"unmatched-path:gate\\.routes\\.([a-z-]+)\"")
                        .matcher(output.getAll())
                        .results()
                        .map(found -> found.group(1)))
                .containsExactlyInAnyOrderElementsOf(UNSERVED.keySet());
    }

    static class Served implements WebMvcConfigurer {

        @Bean
        RouterFunction<ServerResponse> tools() {
            HandlerFunction<ServerResponse> ok = request -> ServerResponse.ok().build();
            return RouterFunctions.route()
                    .GET("/tools/export", ok)
                    .path("/tools", tools -> tools.POST("/items/{id}", request -> true, ok))
                    .build();
        }

        @Bean
        ServletRegistrationBean<Legacy> legacy() {
            return new ServletRegistrationBean<>(new Legacy(), "/legacy/*", "/old/report.do");
        }

        @Override
        public void addResourceHandlers(ResourceHandlerRegistry registry) {
            registry.addResourceHandler("/files/**").addResourceLocations("classpath:/routes/static/");
        }

        @Override
        public void addViewControllers(ViewControllerRegistry registry) {
            registry.addRedirectViewController("/about", "/");
        }
    }

    static class Legacy extends HttpServlet {
        private static final long serialVersionUID = 1L;
    }
}
