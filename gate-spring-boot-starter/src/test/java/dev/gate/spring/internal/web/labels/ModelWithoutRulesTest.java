package dev.gate.spring.internal.web.labels;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.fixture.Logins;
import dev.gate.spring.support.TestApp;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import org.junit.jupiter.api.Test;
import org.springframework.boot.persistence.autoconfigure.EntityScan;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;
import org.springframework.data.repository.CrudRepository;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

class ModelWithoutRulesTest {

    @Test
    void missingRowIs404EvenIfNoRuleTakesItsType() {
        try (TestApp app = TestApp.of(Logins.class, LabelPages.class).withJpa().start()) {
            app.bean(Labels.class).save(new Label());

            assertThat(app.client().get("/labels/7").body()).isEqualTo("label 7");
            assertThat(app.client().get("/labels/8").status()).isEqualTo(404);
            assertThat(app.client().get("/labels/eight").status()).isEqualTo(404);
        }
    }

    @Entity(name = "Label")
    static class Label {

        @Id
        long id = 7;
    }

    interface Labels extends CrudRepository<Label, Long> {}

    @RestController
    @EntityScan
    @EnableJpaRepositories(considerNestedRepositories = true)
    static class LabelPages {

        @GetMapping("/labels/{label}")
        String show(@PathVariable Label label) {
            return "label " + label.id;
        }
    }
}
