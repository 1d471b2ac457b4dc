package dev.gate.spring.internal.repositories;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.GateDeniedException;
import dev.gate.spring.internal.repositories.Tenants.Issue;
import dev.gate.spring.support.SignIn;
import dev.gate.spring.support.TestApp;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaUpdate;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.data.domain.Example;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.ScrollPosition;
import org.springframework.data.domain.Sort;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.JpaSpecificationExecutor;
import org.springframework.data.repository.query.FluentQuery.FetchableFluentQuery;
import org.springframework.data.repository.query.QueryByExampleExecutor;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.orm.jpa.JpaObjectRetrievalFailureException;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * Aims each of Spring Data's methods at the one row of the table, as its tenant and as a stranger. A method with a kind
 * of parameter that is not known here fails the test.
 */
@ExtendWith(SignIn.class)
class EveryMethodTest {

    private static final long ROW = 5;
    private static TestApp app;

    @BeforeAll
    static void start() {
        app = Tenants.with().withoutWeb().start();
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    static Stream<Method> methods() {
        return Stream.of(JpaRepository.class, JpaSpecificationExecutor.class, QueryByExampleExecutor.class)
                .flatMap(type -> Stream.of(type.getMethods()))
                .distinct()
                .sorted(Comparator.comparing(Method::toString));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void reachesTheRowForItsTenantAlone(Method method) {
        assertThat(reachesTheRow(method, Tenants.EVE)).as("for its tenant").isTrue();
        assertThat(reachesTheRow(method, Tenants.ANN)).as("for a stranger").isFalse();
    }

    private static boolean reachesTheRow(Method method, Tenants.Member user) {
        JdbcTemplate jdbc = Tenants.reset(app);
        jdbc.update("delete from issue where id <> ?", ROW);
        List<Map<String, Object>> before = jdbc.queryForList("select * from issue");
        SignIn.as(user);
        boolean shown;
        try {
            shown = app.bean(TransactionTemplate.class).execute(status -> shows(call(method)));
        } catch (GateDeniedException | JpaObjectRetrievalFailureException refused) {
            shown = false;
        }
        return shown || !jdbc.queryForList("select * from issue").equals(before);
    }

    private static Object call(Method method) {
        // The row is in the session, from which a lookup could answer.
        Issue loaded = app.bean(Tenants.AllIssues.class).findById(ROW).orElseThrow();
        if (method.getName().equals("flush")) {
            loaded.title = "changed";
        }
        try {
            return method.invoke(
                    app.bean(Issues.class),
                    Stream.of(method.getParameterTypes())
                            .map(type -> argument(method, type, loaded))
                            .toArray());
        } catch (InvocationTargetException thrown) {
            throw (RuntimeException) thrown.getCause();
        } catch (IllegalAccessException e) {
            throw new LinkageError(method.toString(), e);
        }
    }

    private static Object argument(Method method, Class<?> type, Issue loaded) {
        if (type == Object.class || type == Iterable.class) {
            Object one = ROW;
            if (method.getName().startsWith("save")) {
                Issue copy = Issue.of(2, "changed");
                copy.id = ROW;
                one = copy;
            } else if (method.getName().startsWith("delete")
                    && !method.getName().contains("ById")) {
                one = loaded;
            }
            return type == Object.class ? one : List.of(one);
        }
        if (type.getSimpleName().endsWith("Specification")) {
            return everyRow(type);
        }
        Function<FetchableFluentQuery<Issue>, Object> fluently = query -> List.of(
                query.all(),
                query.first(),
                query.one(),
                query.count(),
                query.exists(),
                query.stream().toList(),
                query.page(PageRequest.of(3, 1)),
                query.as(Issues.Headline.class).all(),
                query.sortBy(Sort.by("id")).limit(1).scroll(ScrollPosition.keyset()));
        return Optional.<Object>ofNullable(Map.of(
                                Sort.class, Sort.by("title"),
                                // Beyond the last page, so that the total is counted.
                                Pageable.class, PageRequest.of(3, 1),
                                Example.class, Example.of(new Issue()),
                                Function.class, fluently)
                        .get(type))
                .orElseThrow(() -> new AssertionError("This test cannot make a " + type.getName()));
    }

    /** The kinds of specification differ between the versions of Spring Data. */
    private static Object everyRow(Class<?> specification) {
        return Proxy.newProxyInstance(
                specification.getClassLoader(), new Class<?>[] {specification}, (proxy, method, arguments) -> {
                    if (method.isDefault()) {
                        return InvocationHandler.invokeDefault(proxy, method, arguments);
                    }
                    if (arguments[1] instanceof CriteriaUpdate<?> update) {
                        update.set("title", "changed");
                    }
                    return ((CriteriaBuilder) arguments[arguments.length - 1]).conjunction();
                });
    }

    private static boolean shows(Object result) {
        if (result instanceof Page<?> page && page.getTotalElements() > 0) {
            return true;
        }
        if (result instanceof Iterable<?> all) {
            return StreamSupport.stream(all.spliterator(), false).anyMatch(EveryMethodTest::shows);
        }
        if (result instanceof Optional<?> one) {
            return one.isPresent();
        }
        return result instanceof Number count ? count.longValue() > 0 : result != null && !result.equals(false);
    }
}
