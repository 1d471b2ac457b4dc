package dev.gate.spring.internal.web.endpoints;

import dev.gate.internal.names.Names;
import java.lang.reflect.Method;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.springframework.core.io.Resource;
import org.springframework.util.ClassUtils;
import org.springframework.web.servlet.function.HandlerFunction;
import org.springframework.web.servlet.function.RequestPredicate;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerRequest;

/** The routes of one of the application's {@link RouterFunction} beans. */
final class FunctionalRoutes implements RouterFunctions.Visitor {

    private static final Method HANDLE = ClassUtils.getMethod(HandlerFunction.class, "handle", ServerRequest.class);

    private final Survey survey;
    private final Deque<RequestPredicate> enclosing = new ArrayDeque<>();
    private final List<Operation> unchecked = new ArrayList<>();
    private final List<Operation> ofLambdas = new ArrayList<>();

    private FunctionalRoutes(Survey survey) {
        this.survey = survey;
    }

    static void verify(Survey survey) {
        for (String name : survey.beans().getBeanNamesForType(RouterFunction.class)) {
            if (!survey.application().isDeclaredByALibrary(name) && !survey.skips(name)) {
                survey.requireRoutes(
                        name,
                        "The bean " + Names.quote(name),
                        "functional route",
                        new FunctionalRoutes(survey).uncheckedIn(name),
                        "route to an @Authorize method of another bean; "
                                + "or put @SkipAuthorization on the @Bean method if it is open on purpose, or asks the gate itself");
            }
        }
    }

    private List<Operation> uncheckedIn(String bean) {
        RouterFunction<?> router = survey.beans().getBean(bean, RouterFunction.class);
        router.accept(this);
        // A lambda does not tell what it calls. The code does, and it names the handlers in the order of their routes.
        Method factory = survey.application().factoryOf(bean);
        List<Boolean> checked = factory == null ? List.of() : HandlerReferences.in(factory, survey);
        IntStream.range(0, ofLambdas.size())
                .filter(i -> checked.size() != ofLambdas.size() || !checked.get(i))
                .forEach(i -> unchecked.add(ofLambdas.get(i)));
        return unchecked;
    }

    @Override
    public void route(RequestPredicate predicate, HandlerFunction<?> handler) {
        Operation operation = RouteConditions.of(enclosing, predicate);
        if (ClassUtils.isLambdaClass(handler.getClass())) {
            ofLambdas.add(operation);
        } else if (!survey.isObjectCheckedOrSkipped(handler, HANDLE)) {
            unchecked.add(operation);
        }
    }

    @Override
    public void unknown(RouterFunction<?> router) {
        unchecked.add(RouteConditions.of(enclosing, request -> true));
    }

    @Override
    public void startNested(RequestPredicate predicate) {
        enclosing.addLast(predicate);
    }

    @Override
    public void endNested(RequestPredicate predicate) {
        enclosing.removeLast();
    }

    @Override
    public void resources(Function<ServerRequest, Optional<Resource>> lookup) {
        // Static files are no handlers.
    }

    @Override
    public void attributes(Map<String, Object> attributes) {}
}
