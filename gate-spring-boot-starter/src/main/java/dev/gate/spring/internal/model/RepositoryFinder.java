package dev.gate.spring.internal.model;

import java.lang.reflect.Method;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.data.repository.core.EntityInformation;
import org.springframework.data.repository.core.support.RepositoryFactoryInformation;
import org.springframework.data.repository.util.QueryExecutionConverters;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.function.SingletonSupplier;

/** The {@code findById} of a model's Spring Data repository. */
record RepositoryFinder(
        Class<?> domain,
        Class<?> idType,
        Method findById,
        Supplier<Object> repository,
        UnaryOperator<@Nullable Object> idOf) {

    /** One finder for each domain type that has a repository with {@code findById}. */
    static List<RepositoryFinder> all(ListableBeanFactory beans) {
        return RepositoryBean.byDomain(beans).values().stream()
                .map(RepositoryBean::chosenOf)
                .map(chosen -> new RepositoryFinder(
                        chosen.domain(),
                        chosen.idType(),
                        chosen.findById(),
                        SingletonSupplier.of(() -> beans.getBean(chosen.name())),
                        chosen.generated() ? idReader(beans, chosen.name()) : model -> null))
                .toList();
    }

    // Only a repository that Spring Data made knows where a model keeps its id.
    @SuppressWarnings("unchecked")
    private static UnaryOperator<@Nullable Object> idReader(ListableBeanFactory beans, String name) {
        String factory = BeanFactory.FACTORY_BEAN_PREFIX + name;
        Supplier<EntityInformation<Object, ?>> entity = SingletonSupplier.of(
                () -> ((RepositoryFactoryInformation<Object, ?>) beans.getBean(factory)).getEntityInformation());
        return model -> model == null ? null : entity.get().getId(model);
    }

    @Nullable
    Object find(Object id) {
        ReflectionUtils.makeAccessible(findById);
        return QueryExecutionConverters.unwrap(ReflectionUtils.invokeMethod(findById, repository.get(), id));
    }
}
