package dev.gate.spring.internal.web.handler;

import dev.gate.spring.internal.model.ModelLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.core.convert.support.DefaultConversionService;
import org.springframework.web.bind.MissingRequestValueException;

/** Loads the models of a collection or an array that is checked one by one. */
final class LoadSeveralStep implements Step {

    @Override
    public boolean appliesTo(HandlerParameter parameter) {
        int index = parameter.described().index();
        return parameter.described().namesSeveral()
                && parameter.plan().requirements().stream()
                        .anyMatch(any -> any.each() != null && any.parameters().get(0) == index);
    }

    @Override
    public @Nullable Object resolve(Argument argument) throws Exception {
        Object text;
        try {
            text = argument.text();
        } catch (MissingRequestValueException absent) {
            throw ModelLoader.notFound();
        }
        List<Object> each = new ArrayList<>();
        for (String id :
                text instanceof String[] repeated ? List.of(repeated) : PathKeys.split(Objects.toString(text, ""))) {
            each.add(argument.call().models().load(argument.described().content(), id));
        }
        return argument.expose(DefaultConversionService.getSharedInstance()
                .convert(each, TypeDescriptor.forObject(each), new TypeDescriptor(argument.declared())));
    }
}
