package dev.gate.spring.internal.web.handler;

import dev.gate.spring.internal.authorize.transport.AuthorizedParameter;
import dev.gate.spring.internal.authorize.transport.AuthorizedParameter.Source;
import dev.gate.spring.internal.model.ModelLoader;
import dev.gate.spring.internal.web.Handlers;
import jakarta.servlet.http.Cookie;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.core.convert.support.DefaultConversionService;
import org.springframework.web.bind.MissingRequestValueException;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.servlet.View;

/**
 * Loads what the request names by id, so that a missing model is 404. That is one model, or those of a collection or an
 * array that is checked one by one.
 *
 * @param forCheck whether a check needs it; if not, an optional model is left to Spring
 */
record LoadStep(boolean forCheck) implements Step {

    @Override
    public boolean appliesTo(HandlerParameter parameter, HandlerPlan plan) {
        AuthorizedParameter described = parameter.described();
        if (!forCheck) {
            return parameter.requiresModel();
        }
        ModelLoader loader = plan.checks().loader();
        return isCheckedOneByOne(parameter, plan)
                || (described.isNamedByRequest()
                        && (loader.canLoad(described.type()) || plan.hasRules(described.type())));
    }

    @Override
    public @Nullable Object resolve(Argument argument) throws Exception {
        Object text;
        try {
            text = textOf(argument);
        } catch (MissingRequestValueException absent) {
            throw forCheck ? ModelLoader.notFound() : absent;
        }
        boolean several =
                isCheckedOneByOne(argument.parameter(), argument.call().plan());
        return exposed(
                argument,
                several
                        ? loadEach(argument, text)
                        : load(argument, argument.described().type(), text));
    }

    private static boolean isCheckedOneByOne(HandlerParameter parameter, HandlerPlan plan) {
        int index = parameter.described().index();
        return parameter.checked()
                && parameter.described().namesSeveral()
                && plan.requirements().stream()
                        .anyMatch(any -> any.each() != null && any.parameters().get(0) == index);
    }

    /** The request's text that Spring MVC would have converted: a string, an array if it is repeated, or null. */
    static @Nullable Object textOf(Argument argument) throws Exception {
        if (argument.described().source() == Source.PATH) {
            RequestModels models = argument.binding().forms().models();
            return models.variables().get(argument.described().webName());
        }
        // With no binder, Spring's resolver converts nothing.
        Object text = argument.binding().resolve(argument.declared(), null);
        return text instanceof Cookie cookie ? cookie.getValue() : text;
    }

    static @Nullable Object load(Argument argument, Class<?> model, @Nullable Object text) {
        // A repeated parameter names no single model.
        if (text instanceof String[]) {
            throw ModelLoader.notFound();
        }
        return text == null && !Handlers.isRequired(argument.declared())
                ? null
                : argument.loading(
                        () -> argument.call().models().load(model, nameOf(argument), Objects.toString(text, null)));
    }

    static @Nullable Object loadEach(Argument argument, @Nullable Object text) {
        List<String> ids =
                text instanceof String[] repeated ? List.of(repeated) : RequestModels.split(Objects.toString(text, ""));
        Class<?> model = argument.described().content();
        RequestModels models = argument.call().models();
        List<@Nullable Object> keys = new ArrayList<>();
        ids.forEach(id -> keys.add(models.bindings().key(model, nameOf(argument), id)));
        List<Object> each = argument.loading(() -> models.load(model, keys));
        return DefaultConversionService.getSharedInstance()
                .convert(each, TypeDescriptor.forObject(each), new TypeDescriptor(argument.declared()));
    }

    private static String nameOf(Argument argument) {
        return Objects.requireNonNullElse(argument.described().webName(), "");
    }

    /** Shows the model of a URI variable to the view, as Spring does with one that it converted. */
    static @Nullable Object exposed(Argument argument, @Nullable Object value) {
        if (argument.described().source() != Source.PATH) {
            return value;
        }
        NativeWebRequest request = argument.binding().request();
        Map<Object, @Nullable Object> variables = new HashMap<>();
        if (request.getAttribute(View.PATH_VARIABLES, RequestAttributes.SCOPE_REQUEST) instanceof Map<?, ?> known) {
            variables.putAll(known);
        }
        variables.put(Objects.requireNonNull(argument.described().webName()), value);
        request.setAttribute(View.PATH_VARIABLES, variables, RequestAttributes.SCOPE_REQUEST);
        return value;
    }
}
