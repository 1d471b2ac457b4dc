package dev.gate.spring.internal.openapi;

import dev.gate.spring.internal.authorize.MethodChecks;
import dev.gate.spring.internal.bindings.Bindings;
import dev.gate.spring.internal.model.ModelKeys;
import dev.gate.spring.internal.model.ModelLoader;
import io.swagger.v3.core.util.PrimitiveType;
import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.media.StringSchema;
import io.swagger.v3.oas.models.parameters.Parameter;
import io.swagger.v3.oas.models.parameters.PathParameter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;

/** What a request sends to name a model. */
record Keys(MethodChecks checks) {

    /** Whether Gate loads it wherever a request names it. */
    boolean isModel(Class<?> type) {
        return checks.loader().isStored(type)
                || (canLoad(type)
                        && (checks.rules().isModel(type) || checks.bindings().cover(type)));
    }

    boolean canLoad(Class<?> type) {
        return checks.loader().canLoad(type);
    }

    /** The type of the key that a request has under this name. */
    Class<?> typeOf(Class<?> model, String name) {
        Bindings bindings = checks.bindings();
        if (bindings.isSlug(model, name)) {
            return Objects.requireNonNull(bindings.slugTypeOf(model));
        }
        return bindings.cover(model) && ModelKeys.isIdName(name) ? idOf(model) : withoutBinding(model);
    }

    /** The type of the key where no binding applies, as in a form's field. */
    Class<?> withoutBinding(Class<?> model) {
        return canLoad(model) && checks.loader().keysOf(model).areTwo() ? String.class : idOf(model);
    }

    // An id with several parts is text in a request, and its class would be published as an object.
    private Class<?> idOf(Class<?> model) {
        ModelLoader loader = checks.loader();
        Optional<Class<?>> id =
                canLoad(model) ? Optional.of(loader.keysOf(model).idType()) : loader.idTypeOf(model);
        return id.filter(BeanUtils::isSimpleValueType).orElse(String.class);
    }

    /** The variables that Gate reads to load the model: the given one, and any that is named after an ancestor. */
    List<Variable> inPath(Class<?> model, @Nullable String variable) {
        List<Variable> variables = new ArrayList<>(ancestorsOf(model));
        if (variable != null) {
            variables.add(new Variable(variable, typeOf(model, variable)));
        }
        return variables;
    }

    List<Variable> ancestorsOf(Class<?> model) {
        return checks.bindings().ancestorsOf(model).stream()
                .flatMap(ancestor ->
                        Bindings.variablesOf(ancestor).stream().map(name -> new Variable(name, typeOf(ancestor, name))))
                .toList();
    }

    static Schema<?> schemaOf(Class<?> key) {
        return Objects.requireNonNullElseGet(PrimitiveType.createProperty(key), StringSchema::new);
    }

    /** A URI variable that holds a key, and that the handler need not take. */
    record Variable(String name, Class<?> key) {

        /** Once springdoc has read a handler, it drops the path parameters that the path does not have. */
        void addTo(Operation operation, OpenAPI document) {
            Parameter known = Objects.requireNonNullElse(operation.getParameters(), List.<Parameter>of()).stream()
                    .map(parameter -> resolved(parameter, document.getComponents()))
                    .filter(parameter -> name.equals(parameter.getName()) && "path".equals(parameter.getIn()))
                    .findFirst()
                    .orElse(null);
            if (known == null) {
                operation.addParametersItem(new PathParameter().name(name).schema(schemaOf(key)));
            } else if (known.getSchema() == null && known.getContent() == null) {
                known.setSchema(schemaOf(key));
            }
        }

        private static Parameter resolved(Parameter parameter, @Nullable Components components) {
            String reference = parameter.get$ref();
            return reference == null || components == null || components.getParameters() == null
                    ? parameter
                    : components
                            .getParameters()
                            .getOrDefault(reference.substring(reference.lastIndexOf('/') + 1), parameter);
        }
    }
}
