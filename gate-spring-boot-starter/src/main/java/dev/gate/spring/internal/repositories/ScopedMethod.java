package dev.gate.spring.internal.repositories;

import dev.gate.internal.names.Names;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.support.AopUtils;
import org.springframework.data.repository.core.RepositoryInformation;
import org.springframework.data.repository.core.support.RepositoryFragment;
import org.springframework.util.ClassUtils;

/**
 * One method of a repository.
 *
 * @param own its own annotation
 * @param mark that, or else the interface's
 */
record ScopedMethod(
        String place,
        Kind kind,
        @Nullable Mark own,
        @Nullable Mark mark) {

    private static final String QUERYDSL =
            "org.springframework.data.jpa.repository.support.QuerydslJpaPredicateExecutor";

    static ScopedMethod of(Method method, RepositoryInformation repository) {
        Class<?> contract = repository.getRepositoryInterface();
        Mark own = Mark.ofMethod(method, contract);
        Kind kind = kindOf(method, repository);
        if (own == null && kind == Kind.FRAGMENT && isUnscopedByItsClass(method, repository)) {
            own = Mark.UNSCOPED;
        }
        return new ScopedMethod(
                Names.of(contract) + "." + Names.of(method) + "(..)",
                kind,
                own,
                own != null ? own : Mark.ofType(contract));
    }

    private static Kind kindOf(Method method, RepositoryInformation repository) {
        boolean springs = StockMethods.isSpringDatas(method.getDeclaringClass());
        if (method.isDefault()) {
            return !springs || method.isBridge() || StockMethods.include(method) ? Kind.DEFAULT : Kind.UNKNOWN;
        }
        if (repository.isQueryMethod(method)) {
            return Kind.QUERY;
        }
        Method target = repository.getTargetClassMethod(method);
        if (repository.isCustomMethod(method) && !isQuerydsls(method, repository)) {
            return Kind.FRAGMENT;
        }
        if (StockMethods.onlyWrites(target) || (springs && StockMethods.onlyWrites(method))) {
            return method.getName().startsWith("delete") ? Kind.DELETE : Kind.SAVE;
        }
        if (StockMethods.include(target) || (springs && StockMethods.include(method))) {
            return Kind.STOCK;
        }
        return springs ? Kind.UNKNOWN : Kind.FRAGMENT;
    }

    private static boolean isQuerydsls(Method method, RepositoryInformation repository) {
        Class<?> implementation = implementationOf(method, repository);
        return implementation != null && implementation.getName().equals(QUERYDSL);
    }

    private static boolean isUnscopedByItsClass(Method method, RepositoryInformation repository) {
        Class<?> implementation = implementationOf(method, repository);
        Mark own = implementation == null ? null : Mark.ofMethod(method, implementation);
        return implementation != null && Mark.UNSCOPED.equals(own != null ? own : Mark.on(implementation));
    }

    /** The class of the first fragment that has the method, which is the one that Spring Data calls. */
    private static @Nullable Class<?> implementationOf(Method method, RepositoryInformation repository) {
        Method target = repository.getTargetClassMethod(method);
        for (RepositoryFragment<?> fragment : repository.getFragments()) {
            Object implementation = fragment.getImplementation().orElse(null);
            if (implementation != null && target.getDeclaringClass().isInstance(implementation)) {
                return ClassUtils.getUserClass(AopUtils.getTargetClass(implementation));
            }
        }
        return null;
    }

    boolean onlyWrites() {
        return kind == Kind.SAVE || kind == Kind.DELETE;
    }

    boolean isScoped() {
        return mark != null && mark.isScoped();
    }

    /** What runs when it is called. */
    enum Kind {
        /** A derived, declared or named query, or a procedure. */
        QUERY,
        /** One of {@link StockMethods} that queries. */
        STOCK,
        /** One of them that saves or flushes. */
        SAVE,
        /** One of them that deletes the entities that it is given. */
        DELETE,
        /** A default method, which calls the others. */
        DEFAULT,
        /** The application's own code, in a fragment or a base class. */
        FRAGMENT,
        /** A method that Spring Data has added since. */
        UNKNOWN
    }
}
