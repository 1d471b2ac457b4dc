package dev.gate.spring.internal.authorize.transport;

import dev.gate.spring.internal.authorize.transport.AuthorizedParameter.Source;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.springframework.core.DefaultParameterNameDiscoverer;
import org.springframework.core.ParameterNameDiscoverer;

/**
 * The parameters of a bean's method, with who fills each.
 *
 * @param variablesByPath the URI variables of each path that it is mapped to; only a handler has a path
 * @param unknowns what {@link Transport#unknownsAround} says of the parameter at a position
 */
public record MethodDescription(
        List<AuthorizedParameter> parameters, List<Set<String>> variablesByPath, IntFunction<List<Class<?>>> unknowns) {

    private static final ParameterNameDiscoverer NAMES = new DefaultParameterNameDiscoverer();

    /** The two transports are one and the same, unless Spring MVC calls the method. */
    static MethodDescription of(BeanMethod method, Transport transport, Transport besideMvc) {
        List<DeclaredParameter> declared = DeclaredParameter.allOf(method);
        @Nullable String[] names = parameterNames(method.method());
        List<AuthorizedParameter> parameters = new ArrayList<>();
        for (DeclaredParameter parameter : declared) {
            String name = names == null ? null : names[parameter.index()];
            String webName = MvcTransport.nameOf(parameter, name);
            Source source = parameter.isPrincipal() ? Source.PRINCIPAL : transport.sourceOf(parameter);
            boolean sent = source != Source.PRINCIPAL && besideMvc.sourceOf(parameter) == Source.CLIENT;
            parameters.add(new AuthorizedParameter(
                    parameter.index(), parameter.type(), parameter.content(), name, webName, source, sent));
        }
        return new MethodDescription(
                List.copyOf(parameters),
                WebMethods.variables(method),
                index -> transport.unknownsAround(declared.get(index)));
    }

    /** The names that the compiler kept, one for each parameter. Kotlin has none for a continuation that it appends. */
    public static @Nullable String @Nullable [] parameterNames(Method method) {
        @Nullable String[] names = NAMES.getParameterNames(method);
        return names == null ? null : Arrays.copyOf(names, method.getParameterCount());
    }
}
