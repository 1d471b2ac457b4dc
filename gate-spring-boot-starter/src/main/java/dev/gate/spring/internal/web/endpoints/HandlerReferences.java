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
record HandlerReferences(Class<?> configuration, ClassFiles files, Survey survey) {

    /** For each handler function, in the order of the code: whether it is checked, or says that it need not be. */
    static List<Boolean> in(Method factory, Survey survey) {
        Class<?> configuration = factory.getDeclaringClass();
        Set<Integer> self = Modifier.isStatic(factory.getModifiers()) ? Set.of() : Set.of(0);
        return new HandlerReferences(configuration, new ClassFiles(configuration), survey)
                .read(Member.of(factory), self, new HashSet<>());
    }

    private List<Boolean> read(Member code, Set<Integer> self, Set<Member> reading) {
        List<Boolean> checked = new ArrayList<>();
        reading.add(code);
        for (Call call : files.callsIn(code, self)) {
            boolean local = call.target().owner().equals(code.owner());
            if (HandlerFunction.class.getName().equals(call.function())) {
                checked.add(isCheckedOrSkipped(call)
                        || (local
                                && files.callsIn(call.target(), call.self()).stream()
                                        .anyMatch(this::isCheckedOrSkipped)));
            } else if (local && !reading.contains(call.target())) {
                checked.addAll(read(call.target(), call.self(), reading));
            }
        }
        reading.remove(code);
        return checked;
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
