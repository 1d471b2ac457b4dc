package dev.gate.spring.internal.model;

import dev.gate.spring.internal.unsupported.OpenSessions;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.NoSuchBeanDefinitionException;
import org.springframework.beans.factory.config.ConfigurableBeanFactory;
import org.springframework.core.KotlinDetector;
import org.springframework.core.ReactiveAdapterRegistry;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotationUtils;
import org.springframework.data.repository.CrudRepository;
import org.springframework.data.repository.Repository;
import org.springframework.data.repository.RepositoryDefinition;
import org.springframework.data.repository.core.EntityInformation;
import org.springframework.data.repository.core.support.RepositoryFactoryInformation;
import org.springframework.data.repository.util.QueryExecutionConverters;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;
import org.springframework.util.function.SingletonSupplier;

/**
 * A repository that has a {@code findById}. It is read from the bean's type, so a test's mock serves as well as a real
 * one.
 *
 * @param generated whether Spring Data made it
 */
record RepositoryBean(
        String name,
        Class<?> contract,
        Class<?> domain,
        Class<?> idType,
        Method findById,
        boolean generated,
        boolean primary,
        Supplier<Object> bean,
        Supplier<EntityInformation<Object, ?>> entity,
        Supplier<Boolean> stock) {

    private static final boolean PRESENT = ClassUtils.isPresent(
            "org.springframework.data.repository.Repository", RepositoryBean.class.getClassLoader());
    private static final boolean REACTOR =
            ClassUtils.isPresent("reactor.core.publisher.Mono", RepositoryBean.class.getClassLoader());

    /** The repositories of each domain type, in the order of their beans. */
    static Map<Class<?>, List<RepositoryBean>> byDomain(ListableBeanFactory beans) {
        Map<Class<?>, List<RepositoryBean>> all = new LinkedHashMap<>();
        if (!PRESENT) {
            return all;
        }
        List<String> generated = Stream.of(
                        BeanFactoryUtils.beanNamesForTypeIncludingAncestors(beans, RepositoryFactoryInformation.class))
                .filter(BeanFactoryUtils::isFactoryDereference)
                .map(BeanFactoryUtils::transformedBeanName)
                .toList();
        Set<String> names = new LinkedHashSet<>(generated);
        names.addAll(List.of(BeanFactoryUtils.beanNamesForTypeIncludingAncestors(beans, Repository.class)));
        for (String name : names) {
            Class<?> type = Objects.requireNonNullElse(beans.getType(name), Object.class);
            Stream.concat(Stream.of(type), ClassUtils.getAllInterfacesForClassAsSet(type).stream())
                    .filter(Class::isInterface)
                    .flatMap(contract -> of(beans, name, contract, generated.contains(name)).stream())
                    .findFirst()
                    .ifPresent(found -> all.computeIfAbsent(found.domain(), domain -> new ArrayList<>())
                            .add(found));
        }
        return all;
    }

    /** Spring Data looks only at those that it made, and takes the last primary one, or else the first. */
    static RepositoryBean chosenOf(List<RepositoryBean> rivals) {
        boolean anyGenerated = rivals.stream().anyMatch(RepositoryBean::generated);
        return rivals.stream()
                .filter(rival -> rival.generated() == anyGenerated)
                .reduce((earlier, later) -> later.primary() ? later : earlier)
                .orElseThrow();
    }

    private static Optional<RepositoryBean> of(BeanFactory beans, String name, Class<?> contract, boolean generated) {
        ResolvableType generics = ResolvableType.forClass(contract).as(Repository.class);
        RepositoryDefinition declared = Repository.class.isAssignableFrom(contract)
                ? null
                : AnnotationUtils.findAnnotation(contract, RepositoryDefinition.class);
        Class<?> domain = declared != null
                ? declared.domainClass()
                : generics.getGeneric(0).toClass();
        Class<?> idType =
                declared != null ? declared.idClass() : generics.getGeneric(1).toClass();
        // Of several overloads, the one with the narrowest parameter that takes the id.
        return Stream.of(contract.getMethods())
                .filter(method -> domain != Object.class
                        && method.getName().equals("findById")
                        && method.getParameterCount() == (KotlinDetector.isSuspendingFunction(method) ? 2 : 1)
                        && (idType == Object.class || ClassUtils.isAssignable(parameterOf(method), idType)))
                .reduce((one, other) -> parameterOf(other).isAssignableFrom(parameterOf(one)) ? one : other)
                .map(findById -> new RepositoryBean(
                        name,
                        contract,
                        domain,
                        idType,
                        findById,
                        generated,
                        isPrimary(beans, name),
                        SingletonSupplier.of(() -> beans.getBean(name)),
                        SingletonSupplier.of(() -> factoryOf(beans, name).getEntityInformation()),
                        SingletonSupplier.of(() -> generated
                                && StockLookup.isOf(
                                        beans.getBean(name),
                                        factoryOf(beans, name).getRepositoryInformation()))));
    }

    @SuppressWarnings("unchecked")
    private static RepositoryFactoryInformation<Object, ?> factoryOf(BeanFactory beans, String name) {
        return (RepositoryFactoryInformation<Object, ?>) beans.getBean(BeanFactory.FACTORY_BEAN_PREFIX + name);
    }

    private static Class<?> parameterOf(Method findById) {
        return findById.getParameterTypes()[0];
    }

    private static boolean isPrimary(BeanFactory beans, String name) {
        try {
            return beans instanceof ConfigurableBeanFactory factory
                    && factory.getMergedBeanDefinition(name).isPrimary();
        } catch (NoSuchBeanDefinitionException registeredAsInstance) {
            return false;
        }
    }

    /** Whether its {@code findById} answers later: with a {@code Mono} or the like, or as a suspending function. */
    boolean isReactive() {
        return REACTOR
                && findById.getReturnType() != Optional.class
                && (KotlinDetector.isSuspendingFunction(findById)
                        || ReactiveAdapterRegistry.getSharedInstance().getAdapter(findById.getReturnType()) != null);
    }

    @Nullable
    Object find(Object id) {
        if (isReactive()) {
            return ReactiveLookup.findById(this, id).block();
        }
        ReflectionUtils.makeAccessible(findById);
        return QueryExecutionConverters.unwrap(ReflectionUtils.invokeMethod(findById, bean.get(), id));
    }

    /** The rows of these ids from one query; none where that could find a row which {@link #find} hides. */
    @SuppressWarnings("unchecked")
    Iterable<Object> findTogether(List<Object> ids) {
        List<Object> rows = new ArrayList<>();
        if (stock.get()) {
            OpenSessions.withoutFlush(() -> ((CrudRepository<Object, Object>) bean.get()).findAllById(ids))
                    .forEach(rows::add);
            rows.removeIf(OpenSessions::isRemoved);
        }
        return rows;
    }

    /** Its method such as {@code findBySlug}. */
    Optional<Method> finder(String attribute, Class<?> type) {
        return Stream.of(contract.getMethods())
                .filter(method -> method.getName().equals("findBy" + StringUtils.capitalize(attribute))
                        && method.getParameterCount() == 1
                        && ClassUtils.isAssignable(parameterOf(method), type)
                        && domain.isAssignableFrom(
                                Several.contentOf(ResolvableType.forMethodReturnType(method, contract))))
                .findFirst();
    }

    /** A finder that returns one row finds none where two have the value. */
    List<Object> findBy(Method finder, Object value) {
        ReflectionUtils.makeAccessible(finder);
        try {
            return Several.in(ReflectionUtils.invokeMethod(finder, bean.get(), value), domain::isInstance).stream()
                    .filter(Objects::nonNull)
                    .toList();
        } catch (RuntimeException failure) {
            // By name, since Spring Data runs without that class.
            if (failure.getClass().getName().equals("org.springframework.dao.IncorrectResultSizeDataAccessException")) {
                return List.of();
            }
            throw failure;
        }
    }

    /** Only a repository that Spring Data made knows where a model keeps its id. */
    Optional<Row> rowOf(Object model) {
        return Optional.ofNullable(generated ? entity.get().getId(model) : null).map(id -> new Row(domain, id));
    }
}
