package dev.gate.spring.internal.model;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.core.ResolvableType;
import org.springframework.data.repository.Repository;
import org.springframework.data.repository.core.EntityInformation;
import org.springframework.data.repository.core.support.RepositoryFactoryInformation;
import org.springframework.util.ClassUtils;
import org.springframework.util.ObjectUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.function.SingletonSupplier;

/** The {@code findById} of a model's Spring Data repository. */
record RepositoryFinder(
        Class<?> domain,
        Class<?> idType,
        Method findById,
        Supplier<Object> repository,
        UnaryOperator<@Nullable Object> idOf) {

    private static final boolean PRESENT = ClassUtils.isPresent(
            "org.springframework.data.repository.Repository", RepositoryFinder.class.getClassLoader());

    /** It goes by the beans' types, so a test's mock repository serves as well as a real one. */
    static List<RepositoryFinder> all(ListableBeanFactory beans) {
        List<RepositoryFinder> finders = new ArrayList<>();
        if (!PRESENT) {
            return finders;
        }
        for (String name : BeanFactoryUtils.beanNamesForTypeIncludingAncestors(beans, Repository.class)) {
            Class<?> type = Objects.requireNonNullElse(beans.getType(name), Object.class);
            Stream.concat(Stream.of(type), ClassUtils.getAllInterfacesForClassAsSet(type).stream())
                    .filter(contract -> contract.isInterface() && Repository.class.isAssignableFrom(contract))
                    .flatMap(contract -> of(contract, beans, name).stream())
                    .findFirst()
                    .ifPresent(finders::add);
        }
        return finders;
    }

    private static Optional<RepositoryFinder> of(Class<?> contract, ListableBeanFactory beans, String name) {
        ResolvableType generics = ResolvableType.forClass(contract).as(Repository.class);
        Class<?> domain = generics.getGeneric(0).toClass();
        return Stream.of(contract.getMethods())
                .filter(method -> domain != Object.class
                        && method.getName().equals("findById")
                        && method.getParameterCount() == 1)
                .findFirst()
                .map(method -> new RepositoryFinder(
                        domain,
                        generics.getGeneric(1).toClass(),
                        method,
                        SingletonSupplier.of(() -> beans.getBean(name)),
                        idReader(beans, name)));
    }

    // Only a repository that Spring Data made knows where a model keeps its id.
    @SuppressWarnings("unchecked")
    private static UnaryOperator<@Nullable Object> idReader(ListableBeanFactory beans, String name) {
        String factory = BeanFactory.FACTORY_BEAN_PREFIX + name;
        if (!beans.containsBean(factory) || !beans.isTypeMatch(factory, RepositoryFactoryInformation.class)) {
            return model -> null;
        }
        Supplier<EntityInformation<Object, ?>> entity = SingletonSupplier.of(
                () -> ((RepositoryFactoryInformation<Object, ?>) beans.getBean(factory)).getEntityInformation());
        return model -> model == null ? null : entity.get().getId(model);
    }

    @Nullable
    Object find(Object id) {
        ReflectionUtils.makeAccessible(findById);
        return ObjectUtils.unwrapOptional(ReflectionUtils.invokeMethod(findById, repository.get(), id));
    }
}
