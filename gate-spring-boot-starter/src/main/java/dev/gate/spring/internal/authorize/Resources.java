package dev.gate.spring.internal.authorize;

import dev.gate.internal.names.Names;
import dev.gate.spring.AuthorizeResource;
import dev.gate.spring.internal.authorize.transport.WebMethods;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.util.ReflectionUtils;

/** The {@link AuthorizeResource} annotations of a controller. */
record Resources(List<AuthorizeResource> annotations) {

    void addDeclarations(Method method, List<Declaration> found) {
        for (AuthorizeResource resource : annotations) {
            if (covers(resource, method.getName()) && WebMethods.isHandler(method)) {
                found.add(Declaration.of(resource, method));
            }
        }
    }

    private static boolean covers(AuthorizeResource resource, String handler) {
        return (resource.only().length == 0 || List.of(resource.only()).contains(handler))
                && !List.of(resource.except()).contains(handler);
    }

    void verify(Class<?> controller, Consumer<String> faults) {
        if (annotations.isEmpty()) {
            return;
        }
        Set<String> handlers = Stream.of(
                        ReflectionUtils.getUniqueDeclaredMethods(controller, ReflectionUtils.USER_DECLARED_METHODS))
                .filter(WebMethods::isHandler)
                .map(Method::getName)
                .collect(Collectors.toCollection(TreeSet::new));
        String place = Names.of(controller) + ": @AuthorizeResource ";
        if (handlers.isEmpty()) {
            faults.accept(place + "guards request handlers, but the class has none.\nUse @Authorize on other beans.");
            return;
        }
        for (AuthorizeResource resource : annotations) {
            Stream.concat(Stream.of(resource.only()), Stream.of(resource.except()))
                    .filter(name -> !handlers.contains(name))
                    .forEach(name -> faults.accept(place + "names the handler " + Names.quote(name)
                            + ", which does not exist.\n" + Names.didYouMean(name, handlers) + "The handlers are: "
                            + String.join(", ", handlers) + "."));
        }
    }
}
