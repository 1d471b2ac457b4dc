package dev.gate.spring.internal.authorize.transport;

import dev.gate.spring.internal.authorize.transport.AuthorizedParameter.Source;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.core.DefaultParameterNameDiscoverer;
import org.springframework.core.ParameterNameDiscoverer;

/** The parameters and the URI variables of a bean's method, with who fills each parameter. */
public final class MethodDescription {

    private static final ParameterNameDiscoverer NAMES = new DefaultParameterNameDiscoverer();

    private final Transport transport;
    private final List<DeclaredParameter> declared;
    private final List<AuthorizedParameter> parameters = new ArrayList<>();
    private final List<Set<String>> variablesByPath;

    /** The two transports are one and the same, unless Spring MVC calls the method. */
    MethodDescription(BeanMethod method, Transport transport, Transport besideMvc) {
        this.transport = transport;
        this.declared = DeclaredParameter.allOf(method);
        this.variablesByPath = WebMethods.variables(method);
        @Nullable String[] names = parameterNames(method.method());
        for (DeclaredParameter parameter : declared) {
            int index = parameter.index();
            String name = names == null ? null : names[index];
            String given = MvcTransport.nameOf(parameter);
            boolean principal = parameter.isPrincipal();
            parameters.add(new AuthorizedParameter(
                    index,
                    parameter.type(),
                    parameter.content(),
                    name,
                    given.isEmpty() ? name : given,
                    principal ? Source.PRINCIPAL : transport.sourceOf(parameter),
                    !principal && besideMvc.sourceOf(parameter) == Source.CLIENT));
        }
    }

    /** The names that the compiler kept, one for each parameter. Kotlin has none for a continuation that it appends. */
    public static @Nullable String @Nullable [] parameterNames(Method method) {
        @Nullable String[] names = NAMES.getParameterNames(method);
        return names == null ? null : Arrays.copyOf(names, method.getParameterCount());
    }

    public List<AuthorizedParameter> parameters() {
        return Collections.unmodifiableList(parameters);
    }

    /** The URI variables of each path that the method is mapped to. Only a handler has a path. */
    public List<Set<String>> variablesByPath() {
        return variablesByPath;
    }

    public List<Transport.Unknown> unknownsAround(int parameter) {
        return transport.unknownsAround(declared.get(parameter));
    }
}
