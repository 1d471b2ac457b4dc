package dev.gate.spring.internal.openapi;

import dev.gate.spring.internal.authorize.MethodChecks;
import dev.gate.spring.internal.routes.RouteChecks;
import dev.gate.spring.internal.routes.RouteModel;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.IntegerSchema;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.media.ObjectSchema;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.media.StringSchema;
import io.swagger.v3.oas.models.responses.ApiResponse;
import io.swagger.v3.oas.models.responses.ApiResponses;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.customizers.GlobalOpenApiCustomizer;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.core.Ordered;

/**
 * Gives each checked operation its abilities and its denials. That waits for the whole document: only there is the path
 * known, and springdoc would fill an earlier response with the handler's return type.
 */
public final class CheckedOperations implements GlobalOpenApiCustomizer, Ordered {

    private static final String ABILITIES = "x-abilities";
    private static final String NOTE = "x-gate-checks";
    private static final String DENIAL = "GateDenial";

    private final Keys keys;
    private final ObjectProvider<RouteChecks> routes;

    public CheckedOperations(MethodChecks checks, ObjectProvider<RouteChecks> routes) {
        this.keys = new Keys(checks);
        this.routes = routes;
    }

    /** Keeps a handler's abilities until the document is whole. Handlers with one path and method share an operation. */
    static void note(Operation operation, List<String> abilities) {
        Note earlier = takeNote(operation);
        List<String> all = new ArrayList<>(earlier == null ? List.of() : earlier.abilities());
        all.addAll(abilities);
        operation.addExtension(NOTE, new Note(all));
    }

    private static @Nullable Note takeNote(Operation operation) {
        Map<String, Object> extensions = operation.getExtensions();
        return extensions != null && extensions.remove(NOTE) instanceof Note note ? note : null;
    }

    /** First, so that the application's customizers see the result and can change it. */
    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }

    @Override
    public void customise(OpenAPI document) {
        if (document.getPaths() != null) {
            document.getPaths()
                    .forEach((path, item) -> item.readOperationsMap()
                            .forEach((method, operation) -> describe(method.name(), path, operation, document)));
        }
    }

    private void describe(String method, String path, Operation operation, OpenAPI document) {
        Set<String> abilities = new LinkedHashSet<>();
        routes.ifAvailable(configured -> {
            abilities.addAll(configured.abilitiesFor(method, path));
            for (RouteModel model : configured.modelsFor(List.of(method), path)) {
                keys.inPath(model.type(), model.variable()).stream()
                        .filter(key -> path.contains("{" + key.name() + "}"))
                        .forEach(key -> key.addTo(operation, document));
            }
        });
        Note note = takeNote(operation);
        if (note != null) {
            abilities.addAll(note.abilities());
        } else if (abilities.isEmpty()) {
            return;
        }
        Map<String, Object> extensions = operation.getExtensions();
        if (!abilities.isEmpty() && (extensions == null || !extensions.containsKey(ABILITIES))) {
            operation.addExtension(ABILITIES, new ArrayList<>(abilities));
        }
        addDenials(operation, document);
    }

    private static void addDenials(Operation operation, OpenAPI document) {
        if (operation.getResponses() == null) {
            operation.setResponses(new ApiResponses());
        }
        ApiResponses responses = operation.getResponses();
        // A single status would override what the application says of the whole range.
        if (responses.containsKey("4XX")) {
            return;
        }
        // A guest meets an entry point, whose body may be the application's own.
        responses.computeIfAbsent("401", status -> new ApiResponse().description("The caller must sign in."));
        responses.computeIfAbsent("403", status -> denial("The caller may not do this.", document));
        responses.computeIfAbsent(
                "404", status -> denial("There is nothing at this address that the caller may see.", document));
    }

    private static ApiResponse denial(String description, OpenAPI document) {
        Map<String, ?> schemas = document.getComponents().getSchemas();
        if (schemas == null || !schemas.containsKey(DENIAL)) {
            document.getComponents().addSchemas(DENIAL, problem());
        }
        MediaType body = new MediaType().schema(new Schema<>().$ref(DENIAL));
        return new ApiResponse()
                .description(description)
                .content(new Content().addMediaType("application/problem+json", body));
    }

    private static Schema<?> problem() {
        Schema<?> problem = new ObjectSchema();
        for (String member : List.of("type", "title", "status", "detail", "code", "instance")) {
            problem.addProperty(member, member.equals("status") ? new IntegerSchema() : new StringSchema());
        }
        problem.setRequired(List.of("type", "title", "status", "detail"));
        return problem;
    }

    private record Note(List<String> abilities) {}
}
