package dev.gate.spring.internal.web.handler;

import dev.gate.internal.invoke.Signatures;
import dev.gate.spring.internal.model.ModelKeys;
import dev.gate.spring.internal.model.ModelLoader;
import dev.gate.spring.internal.model.Row;
import dev.gate.spring.internal.model.Several;
import dev.gate.spring.internal.web.Handlers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.util.StringUtils;
import org.springframework.web.method.HandlerMethod;

/** Reads the text of a URI variable as the handler will, so that a check and the handler mean the same rows. */
record PathKeys(ModelLoader loader, Class<?> model, String text) {

    /** The ids in each reading that the handler has of the variable. Where it has none, the text is the id. */
    List<@Nullable Object> asTakenBy(HandlerMethod handler, String variable) {
        ModelKeys keys = loader.keysOf(model);
        // Finding the model attribute methods takes time, and they can change the reading only in these two cases.
        Stream<MethodParameter> parameters = keys.areTwo() || text.contains(",")
                ? Handlers.parametersAround(handler)
                : Stream.of(handler.getMethodParameters());
        List<@Nullable Object> ids = new ArrayList<>();
        parameters
                .filter(parameter -> variable.equals(Handlers.variableOf(parameter)))
                .forEach(parameter -> read(parameter, keys, ids));
        if (ids.isEmpty()) {
            ids.add(text);
        }
        // Spring Data REST takes the primary key, unless a lookup of its own makes it a slug. Both rows must pass.
        if (keys.areTwo() && Handlers.isDataRest(handler) && keys.isPrimaryKey(keys.idType())) {
            Object id = loader.asValue(text, keys.idType());
            if (id != null && loader.exists(new Row(model, id))) {
                ids.add(id);
            }
        }
        return ids.stream().distinct().toList();
    }

    private void read(MethodParameter parameter, ModelKeys keys, List<@Nullable Object> ids) {
        Class<?> type = parameter.nestedIfOptional().getNestedParameterType();
        boolean several = Several.areHeldBy(type) && !type.isAssignableFrom(model) && !keys.isOneId(type);
        Class<?> content =
                Signatures.boxed(several ? Several.contentOf(ResolvableType.forMethodParameter(parameter)) : type);
        for (String part : several ? split(text) : List.of(text)) {
            ids.add(keys.isPrimaryKey(content) ? loader.asValue(part, content) : part);
        }
    }

    /** As Spring makes a list out of one text. */
    static List<String> split(String text) {
        return Arrays.stream(StringUtils.commaDelimitedListToStringArray(text))
                .map(String::trim)
                .toList();
    }
}
