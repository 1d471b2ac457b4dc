package dev.gate.notes;

import dev.gate.spring.guard.CurrentUser;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.config.annotation.CorsRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** The server of front-end/page.html. It has no filter chain of its own, and lies outside what the sample scans. */
@Configuration(proxyBeanMethods = false)
@EnableAutoConfiguration
public class NotesApplication {

    public record Writer(long id, String username) {}

    record Note(String text) {}

    @Bean
    WebMvcConfigurer frontEnd(@Value("${notes.front-end}") String origin) {
        return new WebMvcConfigurer() {
            @Override
            public void addCorsMappings(CorsRegistry registry) {
                registry.addMapping("/**")
                        .allowedOrigins(origin)
                        .allowedMethods("*")
                        .allowCredentials(true)
                        .exposedHeaders("Retry-After");
            }
        };
    }

    @RestController
    static class Notes {

        private final List<String> notes = new CopyOnWriteArrayList<>();

        @GetMapping("/api/notes")
        List<String> read() {
            return notes;
        }

        @PostMapping("/api/notes")
        @ResponseStatus(HttpStatus.CREATED)
        void write(@CurrentUser Writer writer, @RequestBody Note note) {
            notes.add(writer.username() + ": " + note.text());
        }
    }
}
