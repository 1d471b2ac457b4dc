package dev.gate.spring.internal.openapi;

import dev.gate.Gate;
import dev.gate.Rule;
import dev.gate.spring.internal.authorize.MethodChecks;
import dev.gate.spring.internal.model.ModelLoader;
import dev.gate.spring.web.FormRequest;
import io.swagger.v3.core.converter.AnnotatedType;
import io.swagger.v3.core.converter.ModelConverters;
import io.swagger.v3.core.converter.ResolvedSchema;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.SpecVersion;
import io.swagger.v3.oas.models.media.ArraySchema;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.parameters.Parameter;
import io.swagger.v3.oas.models.parameters.QueryParameter;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Corrects the members of an object that the client of a checked operation fills. springdoc then drops the schemas that
 * nothing refers to any more.
 */
record Forms(MethodChecks checks, Keys keys) {

    /** @param isBody whether a message converter reads it; otherwise Spring binds it, and finds each model by its key */
    void describe(Class<?> type, boolean isBody, Operation operation, OpenAPI document) {
        // A model's own schema describes responses too.
        if (ModelLoader.isValue(type) || keys.isModel(type)) {
            return;
        }
        for (FormMember member : FormMember.allOf(type)) {
            if (FormRequest.class.isAssignableFrom(type) && isNoInput(member)) {
                replace(member, null, schemaOf(type, document), operation);
            } else if (!isBody && keys.isModel(member.content())) {
                Schema<?> key = Keys.schemaOf(keys.withoutBinding(member.content()));
                replace(
                        member,
                        member.several() ? new ArraySchema().items(key) : key,
                        schemaOf(type, document),
                        operation);
            }
        }
    }

    // Jackson writes to a private field behind a getter, so a missing setter alone does not tell.
    private boolean isNoInput(FormMember member) {
        return !member.writable()
                && !member.isDeclaredProperty()
                && (member.field() == null || isServersOwn(member.content()));
    }

    /** Whether it is something that a request object's check comes by, and may keep for the handler. */
    private boolean isServersOwn(Class<?> type) {
        return keys.isModel(type)
                || type == FormRequest.Context.class
                || type.getPackageName().equals(Gate.class.getPackageName())
                || (!ModelLoader.isValue(type)
                        && checks.gate().rules().stream()
                                .map(Rule::userType)
                                .anyMatch(user -> user != null && user != Object.class && user.isAssignableFrom(type)));
    }

    /** @param key null to leave the member out */
    private static void replace(
            FormMember member, @Nullable Schema<?> key, @Nullable Schema<?> form, Operation operation) {
        if (form != null && form.getProperties() != null && !member.hasOwnSchema()) {
            for (String property : List.copyOf(form.getProperties().keySet())) {
                if (member.isPublishedAs(property)) {
                    replaceProperty(form, property, key);
                }
            }
        }
        // A @ParameterObject is published as one query parameter for each member, at any depth.
        List<Parameter> parameters = operation.getParameters();
        if (parameters != null
                && parameters.removeIf(parameter -> "query".equals(parameter.getIn())
                        && (parameter.getName() + ".").startsWith(member.name() + ".")
                        && (member.several() || !parameter.getName().equals(member.name())))
                && key != null) {
            parameters.add(new QueryParameter().name(member.name()).schema(key));
        }
    }

    private static void replaceProperty(Schema<?> form, String property, @Nullable Schema<?> key) {
        if (key != null) {
            Schema<?> model = Objects.requireNonNull(form.getProperties().get(property));
            form.addProperty(property, key.description(model.getDescription()));
            return;
        }
        form.getProperties().remove(property);
        if (form.getRequired() != null) {
            form.setRequired(form.getRequired().stream()
                    .filter(required -> !required.equals(property))
                    .toList());
        }
    }

    private static @Nullable Schema<?> schemaOf(Class<?> type, OpenAPI document) {
        ResolvedSchema named = ModelConverters.getInstance(document.getSpecVersion() == SpecVersion.V31)
                .resolveAsResolvedSchema(new AnnotatedType(type));
        Map<String, ?> published =
                Objects.requireNonNullElse(document.getComponents().getSchemas(), Map.of());
        return named == null || named.schema == null || named.schema.getName() == null
                ? null
                : (Schema<?>) published.get(named.schema.getName());
    }
}
