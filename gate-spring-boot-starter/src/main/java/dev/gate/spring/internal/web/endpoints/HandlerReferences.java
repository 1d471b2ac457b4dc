package dev.gate.spring.internal.web.endpoints;

import dev.gate.spring.internal.bytecode.Call;
import dev.gate.spring.internal.bytecode.ClassFiles;
import dev.gate.spring.internal.bytecode.Hierarchy;
import dev.gate.spring.internal.bytecode.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.util.ClassUtils;
import org.springframework.web.servlet.function.HandlerFunction;
import org.springframework.web.servlet.function.ServerRequest;

/** Reads which methods the lambdas and method references in a router's {@code @Bean} method hand their requests to. */
final class HandlerReferences {

    private final Class<?> configuration;
    private final String owner;
    private final Survey survey;
    private final ClassFiles files;
    private final Set<Member> reading = new HashSet<>();
    private final List<Boolean> checked = new ArrayList<>();

    private HandlerReferences(Method factory, Survey survey) {
        this.configuration = factory.getDeclaringClass();
        this.owner = Member.of(factory).owner();
        this.survey = survey;
        this.files = new ClassFiles(configuration);
    }

    /** For each handler function, in the order of the code: whether it is checked, or says that it need not be. */
    static List<Boolean> in(Method factory, Survey survey) {
        HandlerReferences references = new HandlerReferences(factory, survey);
        references.read(Member.of(factory), Modifier.isStatic(factory.getModifiers()) ? Set.of() : Set.of(0));
        return references.checked;
    }

    private void read(Member code, Set<Integer> self) {
        if (!reading.add(code)) {
            return;
        }
        for (Call call : files.callsIn(code, self)) {
            boolean local = call.target().owner().equals(owner);
            if (HandlerFunction.class.getName().equals(call.function())) {
                checked.add(isCheckedOrSkipped(call)
                        || (local
                                && files.callsIn(call.target(), call.self()).stream()
                                        .anyMatch(this::isCheckedOrSkipped)));
            } else if (local) {
                read(call.target(), call.self());
            }
        }
        reading.remove(code);
    }

    private boolean isCheckedOrSkipped(Call call) {
        String name = call.target().owner().replace('/', '.');
        ClassLoader loader = configuration.getClassLoader();
        if (!call.target().descriptor().contains(ServerRequest.class.getName().replace('.', '/'))
                || !ClassUtils.isPresent(name, loader)) {
            return false;
        }
        Class<?> type = ClassUtils.resolveClassName(name, loader);
        Method method = new Hierarchy(type).resolve(call.target()).orElse(null);
        if (method == null) {
            return false;
        }
        if (call.isOnSelf() || call.dispatch() != Call.Dispatch.VIRTUAL) {
            return survey.skips(type, method);
        }
        String[] beans = survey.beans().getBeanNamesForType(type);
        return beans.length > 0
                && Stream.of(beans)
                        .map(survey.beans()::getType)
                        .allMatch(actual -> actual != null && survey.isCheckedOrSkipped(actual, method));
    }
}
