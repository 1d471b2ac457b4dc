package dev.gate.spring.internal.routes.repositories;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.GateBuilder;
import dev.gate.spring.GateCustomizer;
import dev.gate.spring.fixture.Logins;
import dev.gate.spring.support.TestApp;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;
import org.springframework.data.repository.CrudRepository;
import org.springframework.data.rest.webmvc.config.RepositoryRestMvcConfiguration;

@ExtendWith(OutputCaptureExtension.class)
class RepositoryRoutesTest {

    @Test
    void routeForARepositoryThatDataRestDoesNotHaveIsAWarning(CapturedOutput output) {
        TestApp.of(Library.class, Logins.class, RepositoryRestMvcConfiguration.class)
                .withJpa()
                .properties(
                        "gate.routes.right.path=/books/**",
                        "gate.routes.right.ability=read",
                        "gate.routes.wrong.path=/book/**",
                        "gate.routes.wrong.ability=read")
                .start()
                .close();

        assertThat(output)
                .contains("unmatched-path:gate.routes.wrong")
                .doesNotContain("unmatched-path:gate.routes.right");
    }

    @AutoConfigurationPackage
    @EnableJpaRepositories(considerNestedRepositories = true)
    static class Library implements GateCustomizer {
        @Override
        public void customize(GateBuilder gate) {
            gate.define("read", Object.class, user -> true);
        }
    }

    @Entity(name = "ExportedBook")
    public static class Book {
        @Id
        public Long id;
    }

    public interface Books extends CrudRepository<Book, Long> {}
}
