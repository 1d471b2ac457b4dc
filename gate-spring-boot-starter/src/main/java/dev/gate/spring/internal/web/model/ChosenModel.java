package dev.gate.spring.internal.web.model;

import dev.gate.spring.internal.authorize.transport.AuthorizedParameter;
import dev.gate.spring.internal.authorize.transport.AuthorizedParameter.Source;
import dev.gate.spring.internal.model.Several;
import dev.gate.spring.internal.paths.UriVariables;
import dev.gate.spring.internal.startup.BeanClasses;
import dev.gate.spring.internal.web.Handlers;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotatedMethod;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;
import org.springframework.web.method.annotation.ModelFactory;

/**
 * A stored model that a request chooses by its id, for a parameter or for a field of a form.
 *
 * @param method a handler, or a model attribute method ahead of it
 * @param key the name of the id in the request
 * @param label its name in messages
 * @param nameable whether an annotation can name it, which it cannot if it is optional or a field
 */
record ChosenModel(
        Method method, AuthorizedParameter parameter, Class<?> type, String key, String label, boolean nameable) {

    static List<ChosenModel> of(
            Method method, AuthorizedParameter parameter, Mapping mapping, Predicate<Class<?>> matters) {
        List<ChosenModel> chosen = new ArrayList<>();
        List<String> variables = UriVariables.of(mapping.pattern());
        Class<?> type = parameter.content();
        MethodParameter declared = new AnnotatedMethod(method)
                .getMethodParameters()[parameter.index()].withContainingClass(
                        mapping.handler().getBeanType());
        if (parameter.source() == Source.TEXT
                || (parameter.source() == Source.PATH && variables.contains(parameter.webName()))) {
            String key = Objects.requireNonNullElse(parameter.webName(), parameter.label());
            chosen.add(new ChosenModel(method, parameter, type, key, parameter.label(), Handlers.isRequired(declared)));
        } else if (isForm(parameter, declared)) {
            // Spring starts a form from the row that the URI variable of the form's name names.
            String name = ModelFactory.getNameForParameter(declared);
            if (variables.contains(name)) {
                chosen.add(new ChosenModel(method, parameter, type, name, parameter.label(), true));
            }
            if (parameter.source() == Source.CLIENT) {
                ReflectionUtils.doWithFields(
                        type, field -> chosen.add(inField(method, parameter, field)), ChosenModel::isBound);
            }
        }
        return chosen.stream().filter(model -> matters.test(model.type())).toList();
    }

    boolean isInAField() {
        return !label.equals(parameter.label());
    }

    private static boolean isForm(AuthorizedParameter parameter, MethodParameter declared) {
        return (parameter.source() == Source.CLIENT || parameter.source() == Source.ATTRIBUTE)
                && parameter.type() == parameter.content()
                && !Handlers.isBody(declared);
    }

    private static boolean isBound(Field field) {
        Class<?> owner = field.getDeclaringClass();
        if (Modifier.isStatic(field.getModifiers()) || BeanClasses.isJdk(owner)) {
            return false;
        }
        // A final field comes from the constructor, which Spring binds too.
        return Modifier.isFinal(field.getModifiers())
                || ReflectionUtils.findMethod(owner, "set" + StringUtils.capitalize(field.getName()), field.getType())
                        != null;
    }

    private static ChosenModel inField(Method method, AuthorizedParameter form, Field field) {
        Class<?> type = Several.contentOf(ResolvableType.forField(field, form.type()));
        return new ChosenModel(method, form, type, field.getName(), form.label() + "." + field.getName(), false);
    }
}
