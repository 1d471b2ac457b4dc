package dev.gate.spring.internal.unsupported;

import java.lang.reflect.Modifier;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/** The settings of a handler adapter. Most have a setter and no getter, and the application's configuration makes it. */
public final class AdapterSettings {

    private AdapterSettings() {}

    /** Gives the second adapter every setting of the first, which must not be initialized yet, and returns it. */
    public static RequestMappingHandlerAdapter copy(
            RequestMappingHandlerAdapter from, RequestMappingHandlerAdapter to) {
        ReflectionUtils.doWithFields(
                RequestMappingHandlerAdapter.class,
                field -> {
                    ReflectionUtils.makeAccessible(field);
                    field.set(to, field.get(from));
                },
                field -> !Modifier.isStatic(field.getModifiers()));
        return to;
    }
}
