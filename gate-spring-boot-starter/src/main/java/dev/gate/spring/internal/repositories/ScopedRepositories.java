package dev.gate.spring.internal.repositories;

import dev.gate.Gate;
import dev.gate.spring.internal.identity.PendingWrites;
import dev.gate.spring.internal.identity.Scoping;
import dev.gate.spring.internal.model.LookupScopes;
import dev.gate.spring.internal.unsupported.OpenSessions;
import jakarta.persistence.EntityManagerFactory;
import java.lang.reflect.Method;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.data.jpa.repository.support.JpaRepositoryFactoryBean;
import org.springframework.util.function.SingletonSupplier;

/** The application's scoped repositories, and the persistence units whose writes they have checked. */
public final class ScopedRepositories implements PendingWrites, LookupScopes {

    private final Supplier<Gate> gate;
    private final Supplier<Map<String, Class<?>>> declared;
    private final List<ScopedRepository> all = new CopyOnWriteArrayList<>();
    private final Map<EntityManagerFactory, CheckedUnit> units = new ConcurrentHashMap<>();

    public ScopedRepositories(ListableBeanFactory beans) {
        this.gate = SingletonSupplier.of(() -> beans.getBean(Gate.class));
        this.declared = SingletonSupplier.of(() -> declaredIn(beans));
    }

    /** The interface of each JPA repository, by the name of its bean. It creates none. */
    static Map<String, Class<?>> contractsIn(ListableBeanFactory beans) {
        Map<String, Class<?>> contracts = new LinkedHashMap<>();
        for (String factory : beans.getBeanNamesForType(JpaRepositoryFactoryBean.class, true, false)) {
            String name = BeanFactoryUtils.transformedBeanName(factory);
            Stream.ofNullable(beans.getType(name, false)).forEach(contract -> contracts.put(name, contract));
        }
        return contracts;
    }

    /** Those of them that have a {@code @Scoped}. */
    public static Map<String, Class<?>> declaredIn(ListableBeanFactory beans) {
        Map<String, Class<?>> contracts = contractsIn(beans);
        contracts.values().removeIf(contract -> Mark.allOf(contract).noneMatch(Mark::isScoped));
        return contracts;
    }

    /** The names of their beans, which need not exist yet. */
    Set<String> names() {
        return declared.get().keySet();
    }

    List<ScopedRepository> all() {
        return all;
    }

    Gate gate() {
        return gate.get();
    }

    /** From now on, the writes of the repository's entity are checked. */
    WriteCheck add(ScopedRepository repository, EntityManagerFactory factory, Class<?> entity) {
        all.add(repository);
        WriteCheck writes = units.computeIfAbsent(factory, key -> new CheckedUnit(key, new WriteCheck(gate)))
                .writes();
        writes.cover(entity);
        return writes;
    }

    @Override
    public Optional<String> abilityOf(Method method, Class<?> repository) {
        return Optional.ofNullable(Mark.of(method, repository)).map(Mark::ability);
    }

    @Override
    public void settle() {
        units.values().forEach(CheckedUnit::settle);
    }

    /** Lets an {@code @Unscoped} method run. */
    @Nullable
    Object unscoped(MethodInvocation call) {
        Scoping outer = Scoping.ofThread();
        Supplier<@Nullable Object> method = () -> proceed(call);
        if (outer.unscoped()) {
            return method.get();
        }
        // A flush within a flush would not end, and one within a check would write the very change that is checked.
        boolean inListener = units.values().stream().anyMatch(CheckedUnit::isFlushing);
        if (!inListener && !outer.isDeciding()) {
            settle();
            return Scoping.lifted().<@Nullable Object>call(() -> this.<@Nullable Object>settleAfter(method));
        }
        Set<Object> held = Collections.newSetFromMap(new IdentityHashMap<>());
        units.values().forEach(unit -> held.addAll(unit.pending()));
        Scoping lifted = new Scoping(outer.forGate(), true, held);
        if (inListener) {
            // The entity that is being saved is not pending yet, and a query's flush would write it unchecked.
            return lifted.call(() -> OpenSessions.withoutFlush(() -> Optional.ofNullable(method.get())))
                    .orElse(null);
        }
        PendingWrites own = () -> units.values().forEach(unit -> unit.settleBeside(held));
        return lifted.<@Nullable Object>call(() -> own.<@Nullable Object>settleAfter(method));
    }

    static @Nullable Object proceed(MethodInvocation call) {
        try {
            return call.proceed();
        } catch (Throwable thrown) {
            throw ScopedRepositories.<RuntimeException>passedOn(thrown);
        }
    }

    /** The method's own checked exception goes to its caller as it is. */
    @SuppressWarnings("unchecked")
    private static <E extends Throwable> UndeclaredThrowableException passedOn(Throwable thrown) throws E {
        throw (E) thrown;
    }
}
