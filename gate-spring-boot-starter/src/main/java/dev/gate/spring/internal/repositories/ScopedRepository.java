package dev.gate.spring.internal.repositories;

import dev.gate.Condition;
import dev.gate.spring.GateDeniedException;
import dev.gate.spring.internal.identity.Scoping;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.data.repository.core.RepositoryInformation;
import org.springframework.transaction.TransactionException;
import org.springframework.util.ObjectUtils;
import org.springframework.util.function.SingletonSupplier;

/** Stands around a repository's transactions, and tells its entity manager which scope each call has. */
final class ScopedRepository implements MethodInterceptor {

    private final ScopedRepositories repositories;
    private final RepositoryInformation information;
    private final DeclaredQueries queries;
    private final MissedIds missed;
    private final Map<Method, ScopedMethod> methods = new ConcurrentHashMap<>();

    @SuppressWarnings("ThreadLocalUsage") // One for each repository, since the call of one may lead to another's.
    private final ThreadLocal<@Nullable Call> underWay = new ThreadLocal<>();

    ScopedRepository(
            ScopedRepositories repositories,
            RepositoryInformation information,
            DeclaredQueries queries,
            MissedIds missed) {
        this.missed = missed;
        this.repositories = repositories;
        this.information = information;
        this.queries = queries;
    }

    RepositoryInformation information() {
        return information;
    }

    DeclaredQueries queries() {
        return queries;
    }

    MissedIds missed() {
        return missed;
    }

    ScopedMethod method(Method method) {
        return methods.computeIfAbsent(method, key -> ScopedMethod.of(key, information));
    }

    /** Null outside any of the repository's methods. */
    @Nullable
    Call call() {
        return underWay.get();
    }

    @Override
    public @Nullable Object invoke(MethodInvocation invocation) throws Throwable {
        if (invocation.getMethod().getDeclaringClass() == Object.class) {
            return invocation.proceed();
        }
        ScopedMethod method = method(invocation.getMethod());
        Call outer = underWay.get();
        // What a default method says holds for the methods that it calls, unless they have a say of their own.
        Mark own = method.own() == null && outer != null && outer.method.kind() == ScopedMethod.Kind.DEFAULT
                ? outer.own
                : method.own();
        Mark mark = own != null && (own.isScoped() || method.own() != null) ? own : method.mark();
        String ability = mark == null ? null : mark.ability();
        Call call = new Call(method, own, ability, SingletonSupplier.of(() -> scope(ability)));
        if (ability != null) {
            prepare(call);
        }
        underWay.set(call);
        try {
            Object result = Mark.UNSCOPED.equals(mark) ? repositories.unscoped(invocation) : invocation.proceed();
            noteMiss(invocation, result);
            return result;
        } catch (TransactionException atCommit) {
            throw atCommit.getMostSpecificCause() instanceof GateDeniedException denied ? denied : atCommit;
        } finally {
            underWay.set(outer);
        }
    }

    private void noteMiss(MethodInvocation call, @Nullable Object result) {
        String name = call.getMethod().getName();
        Object id = call.getArguments().length == 1 ? call.getArguments()[0] : null;
        if ((name.equals("findById") || name.equals("existsById"))
                && id != null
                && (ObjectUtils.isEmpty(result) || Boolean.FALSE.equals(result))) {
            missed.add(id);
        }
    }

    private void prepare(Call call) {
        ScopedMethod.Kind kind = call.method.kind();
        Scoping scoping = Scoping.ofThread();
        if ((kind == ScopedMethod.Kind.UNKNOWN || kind == ScopedMethod.Kind.FRAGMENT) && !scoping.unscoped()) {
            throw new UnsupportedOperationException(call.method.place() + ": Gate does not know this method, so it "
                    + "cannot tell which rows it reaches. Upgrade Gate, or call it from an @Unscoped method.");
        }
        if ((kind == ScopedMethod.Kind.QUERY || kind == ScopedMethod.Kind.STOCK) && !scoping.liftsReads()) {
            // Ahead of the method's read-only transaction, since finding the user may write.
            Objects.requireNonNull(call.scope.get());
        }
    }

    private Condition<?> scope(@Nullable String ability) {
        return repositories.gate().scope(Objects.requireNonNull(ability), information.getDomainType());
    }

    /**
     * One call of a method. A page and its total share the scope.
     *
     * @param ability null if the method is not scoped
     */
    record Call(
            ScopedMethod method,
            @Nullable Mark own,
            @Nullable String ability,
            Supplier<Condition<?>> scope) {}
}
