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
import io.swagger.v3.oas.models.media.MapSchema;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.parameters.Parameter;
import io.swagger.v3.oas.models.parameters.QueryParameter;
import java.lang.reflect.Type;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;

/**
 * Corrects the members of an object that the client of a checked operation fills. springdoc then drops the schemas that
 * nothing refers to any more.
 */
record Forms(MethodChecks checks, Keys keys) {

    private static final int TYPE_ARGUMENT_DEPTH = 4;

    /** @param isBody whether a message converter reads it; otherwise Spring binds it, and finds each model by its key */
    void describe(Class<?> type, boolean isBody, Operation operation, OpenAPI document) {
        ResolvableType form = ResolvableType.forClass(type);
        correctSchemas(form, isBody, document, new HashSet<>());
        if (operation.getParameters() != null) {
            correctParameters(form, "", isBody, operation.getParameters());
        }
    }

    /** @param seen the types that are done, since a form may hold itself */
    private void correctSchemas(ResolvableType form, boolean isBody, OpenAPI document, Set<Type> seen) {
        Type resolved = resolved(form, TYPE_ARGUMENT_DEPTH).getType();
        if (!seen.add(resolved)) {
            return;
        }
        for (FormMember member : membersOf(form)) {
            if (isNoInput(member)) {
                replace(member, null, schemaOf(resolved, document));
            } else if (isKey(member, isBody)) {
                replace(member, keyOf(member), schemaOf(resolved, document));
            } else {
                correctSchemas(member.content(), isBody, document, seen);
            }
        }
    }

    /** A {@code @ParameterObject} is published as one query parameter for each member, at any depth. */
    private void correctParameters(ResolvableType form, String prefix, boolean isBody, List<Parameter> parameters) {
        for (FormMember member : membersOf(form)) {
            String name = prefix + member.name();
            Predicate<Parameter> isPart = parameter -> "query".equals(parameter.getIn())
                    && (parameter.getName() + ".").startsWith(name + ".")
                    && (member.several() || !parameter.getName().equals(name));
            if (isNoInput(member)) {
                parameters.removeIf(isPart);
            } else if (isKey(member, isBody)) {
                if (parameters.removeIf(isPart)) {
                    parameters.add(new QueryParameter().name(name).schema(keyOf(member)));
                }
            } else if (parameters.stream().anyMatch(isPart)) {
                correctParameters(member.content(), name + ".", isBody, parameters);
            }
        }
    }

    // A model's own schema describes responses too.
    private Collection<FormMember> membersOf(ResolvableType form) {
        return ModelLoader.isValue(form.toClass()) || keys.isModel(form.toClass()) ? List.of() : FormMember.allOf(form);
    }

    private boolean isKey(FormMember member, boolean isBody) {
        return !isBody && keys.isModel(member.content().toClass());
    }

    private Schema<?> keyOf(FormMember member) {
        Schema<?> key = Keys.schemaOf(keys.withoutBinding(member.content().toClass()));
        List<ResolvableType> layers = member.layers();
        for (int layer = layers.size() - 2; layer >= 0; layer--) {
            Class<?> holder = layers.get(layer).toClass();
            if (Map.class.isAssignableFrom(holder)) {
                key = new MapSchema().additionalProperties(key);
            } else if (holder != Optional.class) {
                key = new ArraySchema().items(key);
            }
        }
        return key;
    }

    // Jackson writes to a private field behind a getter, so a missing setter alone does not tell.
    private boolean isNoInput(FormMember member) {
        return FormRequest.class.isAssignableFrom(member.owner())
                && !member.writable()
                && !member.isDeclaredProperty()
                && (member.field() == null || isServersOwn(member.content().toClass()));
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
    private static void replace(FormMember member, @Nullable Schema<?> key, @Nullable Schema<?> form) {
        if (form != null && form.getProperties() != null && !member.hasOwnSchema()) {
            for (String property : List.copyOf(form.getProperties().keySet())) {
                if (member.isPublishedAs(property)) {
                    replaceProperty(form, property, key);
                }
            }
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

    /** The type without variables. Each instance of a generic form has a schema of its own. */
    private static ResolvableType resolved(ResolvableType type, int depth) {
        return depth == 0 || !type.hasGenerics()
                ? ResolvableType.forClass(type.toClass())
                : ResolvableType.forClassWithGenerics(
                        type.toClass(),
                        Stream.of(type.getGenerics())
                                .map(generic -> resolved(generic, depth - 1))
                                .toArray(ResolvableType[]::new));
    }

    private static @Nullable Schema<?> schemaOf(Type type, OpenAPI document) {
        ResolvedSchema named = ModelConverters.getInstance(document.getSpecVersion() == SpecVersion.V31)
                .resolveAsResolvedSchema(new AnnotatedType(type));
        Map<String, ?> published =
                Objects.requireNonNullElse(document.getComponents().getSchemas(), Map.of());
        return named == null || named.schema == null || named.schema.getName() == null
                ? null
                : (Schema<?>) published.get(named.schema.getName());
    }
}
