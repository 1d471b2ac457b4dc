package dev.gate.spring.internal.observability;

import static org.assertj.core.api.Assertions.assertThat;

import com.jayway.jsonpath.DocumentContext;
import com.jayway.jsonpath.JsonPath;
import dev.gate.spring.internal.guard.site.Site;
import dev.gate.spring.support.TestApp;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class GuardsInEndpointTest {

    @Test
    void endpointShowsEachGuardsOwnKeys() {
        try (TestApp app = TestApp.of(Site.class)
                .withJpa()
                .properties(
                        "spring.sql.init.schema-locations=classpath:dev/gate/spring/guard/schema-h2.sql",
                        "management.endpoints.web.exposure.include=gate",
                        "spring.config.import=classpath:guards/site.yml",
                        "gate.guards.front.driver=session",
                        "gate.guards.front.provider=customers",
                        "gate.guards.front.paths=/front/**",
                        "gate.guards.front.throttle=5/1m",
                        "gate.guards.front.spa=true",
                        "gate.guards.keys.driver=token",
                        "gate.guards.keys.provider=customers",
                        "gate.guards.keys.paths=/actuator/**",
                        "gate.guards.keys.permit=/actuator/gate",
                        "gate.guards.keys.also=front",
                        "gate.guards.keys.table=personal_access_tokens",
                        "gate.guards.keys.owner-type=App\\Models\\User",
                        "gate.guards.keys.max-age=2d")
                .start()) {
            DocumentContext report =
                    JsonPath.parse(app.client().get("/actuator/gate").body());

            assertThat(guard(report, "front"))
                    .containsAllEntriesOf(Map.of("throttle", "5/1m", "spa", true, "form", true, "rehash", false))
                    .doesNotContainKeys("table", "also");
            assertThat(guard(report, "keys"))
                    .containsAllEntriesOf(Map.of(
                            "also", "front",
                            "table", "personal_access_tokens",
                            "ownerType", "App\\Models\\User",
                            "maxAge", "PT48H"))
                    .doesNotContainKeys("throttle", "spa");
        }
    }

    private static Map<String, Object> guard(DocumentContext report, String name) {
        return report.<List<Map<String, Object>>>read("guards[?(@.name == '" + name + "')]")
                .get(0);
    }
}
