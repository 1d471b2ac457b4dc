package dev.gate.spring.internal.unsupported;

import jakarta.persistence.EntityManager;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.DirectFieldAccessor;
import org.springframework.data.jpa.repository.support.JpaRepositoryFactoryBean;
import org.springframework.data.repository.query.RepositoryQuery;
import org.springframework.util.ReflectionUtils;

/** What Spring Data JPA knows of a repository and has no public getter for. */
public final class RepositoryInternals {

    private static final String DECLARED = "org.springframework.data.jpa.repository.query.SimpleJpaQuery";
    private static final String NAMED = "org.springframework.data.jpa.repository.query.NamedQuery";

    private RepositoryInternals() {}

    public static @Nullable EntityManager entityManagerOf(JpaRepositoryFactoryBean<?, ?, ?> factory) {
        return (EntityManager) new DirectFieldAccessor(factory).getPropertyValue("entityManager");
    }

    public static Method methodOf(RepositoryQuery query) {
        return (Method) PrivateFields.required(query.getQueryMethod(), "method");
    }

    /** The JPQL of a declared query and of its count, without Spring Data's expressions. Null for another kind. */
    public static @Nullable List<String> textsOf(RepositoryQuery query) {
        if (!query.getClass().getName().equals(DECLARED)) {
            return null;
        }
        List<String> getters =
                query.getQueryMethod().isPageQuery() ? List.of("getQuery", "getCountQuery") : List.of("getQuery");
        return getters.stream()
                .map(getter -> (String) call(call(query, getter), "getQueryString"))
                .toList();
    }

    /** The names of a named query and of its count. Null for another kind. */
    public static @Nullable List<String> namesOf(RepositoryQuery query) {
        if (!query.getClass().getName().equals(NAMED)) {
            return null;
        }
        DirectFieldAccessor fields = new DirectFieldAccessor(query);
        List<String> names = new ArrayList<>(List.of(String.valueOf(fields.getPropertyValue("queryName"))));
        if (Boolean.TRUE.equals(fields.getPropertyValue("namedCountQueryIsPresent"))) {
            names.add(String.valueOf(fields.getPropertyValue("countQueryName")));
        }
        return names;
    }

    private static Object call(Object target, String getter) {
        Method method = Objects.requireNonNull(ReflectionUtils.findMethod(target.getClass(), getter), getter);
        ReflectionUtils.makeAccessible(method);
        return Objects.requireNonNull(ReflectionUtils.invokeMethod(method, target), getter);
    }
}
