package dev.gate.spring.internal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.gate.spring.support.SignIn;
import dev.gate.spring.support.TestApp;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.MappedSuperclass;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Optional;
import org.aopalliance.intercept.MethodInterceptor;
import org.aspectj.lang.ProceedingJoinPoint;
import org.aspectj.lang.annotation.Around;
import org.aspectj.lang.annotation.Aspect;
import org.hibernate.annotations.SQLRestriction;
import org.hibernate.annotations.SQLSelect;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.context.annotation.Bean;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.jpa.repository.support.JpaEntityInformation;
import org.springframework.data.jpa.repository.support.JpaRepositoryFactoryBean;
import org.springframework.data.jpa.repository.support.SimpleJpaRepository;
import org.springframework.data.repository.NoRepositoryBean;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.orm.jpa.persistenceunit.PersistenceManagedTypes;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.access.prepost.PostAuthorize;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;

/** Each table has the rows 1 and 2. Each repository but the plain one has its own way to keep back row 2. */
@ExtendWith(SignIn.class)
class StockLookupTest {

    private static final List<Object> BOTH = List.of(1L, 2L);

    private static TestApp app;

    @BeforeAll
    static void start() {
        app = TestApp.of(Repositories.class, HidingAspect.class, Decorator.class)
                .withJpa()
                .withoutWeb()
                .start();
        for (String table : List.of("note", "restricted", "selected")) {
            app.bean(JdbcTemplate.class).update("insert into " + table + " (id) values (1), (2)");
        }
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @Test
    void springDatasOwnLookupFindsRowsTogether() {
        assertThat(repository("plain").findTogether(BOTH)).extracting("id").containsExactlyInAnyOrder(1L, 2L);
        assertThat(repository("restricted").findTogether(BOTH)).extracting("id").containsExactly(1L);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "restricted",
                "selected",
                "queried",
                "overridden",
                "implemented",
                "based",
                "intercepted",
                "advised",
                "decorated",
                "decoratedBehindAProxy"
            })
    void rowThatFindByIdHidesIsNotFoundTogether(String name) {
        RepositoryBean repository = repository(name);

        assertThat(repository.find(1L)).isNotNull();
        assertThat(repository.find(2L)).isNull();
        assertThat(repository.findTogether(BOTH)).extracting("id").doesNotContain(2L);
    }

    @Test
    void rowThatFindByIdGuardsIsNotFoundTogether() {
        RepositoryBean repository = repository("guarded");
        SignIn.as("alice");

        assertThat(repository.find(1L)).isNotNull();
        assertThatExceptionOfType(AccessDeniedException.class).isThrownBy(() -> repository.find(2L));
        assertThat(repository.findTogether(BOTH)).isEmpty();
    }

    private static RepositoryBean repository(String name) {
        return RepositoryBean.byDomain(app.context().getBeanFactory()).values().stream()
                .flatMap(List::stream)
                .filter(repository -> repository.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static boolean isHidden(String method, Object[] arguments) {
        return method.equals("findById") && arguments[0].equals(2L);
    }

    @MappedSuperclass
    public static class Keyed {

        @Id
        Long id;
    }

    @Entity(name = "Note")
    public static class Note extends Keyed {}

    @Entity(name = "Restricted")
    @SQLRestriction("id <> 2")
    public static class Restricted extends Keyed {}

    @Entity(name = "Selected")
    @SQLSelect(sql = "select id from selected where id = ? and id <> 2")
    public static class Selected extends Keyed {}

    @NoRepositoryBean
    public interface Notes extends JpaRepository<Note, Long> {}

    @NoRepositoryBean
    interface RestrictedRows extends JpaRepository<Restricted, Long> {}

    @NoRepositoryBean
    interface SelectedRows extends JpaRepository<Selected, Long> {}

    @NoRepositoryBean
    interface Queried extends Notes {

        @Override
        @Query("select n from Note n where n.id = :id and n.id <> 2")
        Optional<Note> findById(Long id);
    }

    @NoRepositoryBean
    interface Overridden extends Notes {

        @Override
        default Optional<Note> findById(Long id) {
            return findAllById(List.of(id)).stream()
                    .filter(note -> note.id != 2)
                    .findFirst();
        }
    }

    @NoRepositoryBean
    interface Guarded extends Notes {

        @Override
        @PostAuthorize("#id != 2")
        Optional<Note> findById(Long id);
    }

    public static class Implementation {

        public Optional<Note> findById(Object id) {
            return id.equals(2L) ? Optional.empty() : Optional.of(new Note());
        }
    }

    public static class Base<T, K> extends SimpleJpaRepository<T, K> {

        public Base(JpaEntityInformation<T, ?> information, EntityManager entities) {
            super(information, entities);
        }

        @Override
        public Optional<T> findById(K id) {
            return id.equals(2L) ? Optional.empty() : super.findById(id);
        }
    }

    @Aspect
    static class HidingAspect {

        @Around("bean(advised) && execution(* findById(..))")
        Object hide(ProceedingJoinPoint call) throws Throwable {
            return isHidden("findById", call.getArgs()) ? Optional.empty() : call.proceed();
        }
    }

    static class Decorator implements BeanPostProcessor {

        @Override
        public Object postProcessAfterInitialization(Object bean, String name) {
            if (!(bean instanceof Notes) || !name.startsWith("decorated")) {
                return bean;
            }
            Object decorated = Proxy.newProxyInstance(
                    getClass().getClassLoader(),
                    new Class<?>[] {Notes.class},
                    (proxy, method, arguments) ->
                            isHidden(method.getName(), arguments) ? Optional.empty() : method.invoke(bean, arguments));
            return name.equals("decorated") ? decorated : new ProxyFactory(decorated).getProxy();
        }
    }

    @EnableMethodSecurity
    static class Repositories {

        @Bean
        PersistenceManagedTypes entities() {
            return PersistenceManagedTypes.of(
                    Keyed.class.getName(), Note.class.getName(), Restricted.class.getName(), Selected.class.getName());
        }

        @Bean
        JpaRepositoryFactoryBean<Notes, Note, Long> plain() {
            return new JpaRepositoryFactoryBean<>(Notes.class);
        }

        @Bean
        JpaRepositoryFactoryBean<RestrictedRows, Restricted, Long> restricted() {
            return new JpaRepositoryFactoryBean<>(RestrictedRows.class);
        }

        @Bean
        JpaRepositoryFactoryBean<SelectedRows, Selected, Long> selected() {
            return new JpaRepositoryFactoryBean<>(SelectedRows.class);
        }

        @Bean
        JpaRepositoryFactoryBean<Queried, Note, Long> queried() {
            return new JpaRepositoryFactoryBean<>(Queried.class);
        }

        @Bean
        JpaRepositoryFactoryBean<Overridden, Note, Long> overridden() {
            return new JpaRepositoryFactoryBean<>(Overridden.class);
        }

        @Bean
        JpaRepositoryFactoryBean<Guarded, Note, Long> guarded() {
            return new JpaRepositoryFactoryBean<>(Guarded.class);
        }

        @Bean
        JpaRepositoryFactoryBean<Notes, Note, Long> implemented() {
            JpaRepositoryFactoryBean<Notes, Note, Long> factory = new JpaRepositoryFactoryBean<>(Notes.class);
            factory.setCustomImplementation(new Implementation());
            return factory;
        }

        @Bean
        JpaRepositoryFactoryBean<Notes, Note, Long> based() {
            JpaRepositoryFactoryBean<Notes, Note, Long> factory = new JpaRepositoryFactoryBean<>(Notes.class);
            factory.setRepositoryBaseClass(Base.class);
            return factory;
        }

        @Bean
        JpaRepositoryFactoryBean<Notes, Note, Long> intercepted() {
            MethodInterceptor hiding = call ->
                    isHidden(call.getMethod().getName(), call.getArguments()) ? Optional.empty() : call.proceed();
            JpaRepositoryFactoryBean<Notes, Note, Long> factory = new JpaRepositoryFactoryBean<>(Notes.class);
            factory.addRepositoryFactoryCustomizer(
                    made -> made.addRepositoryProxyPostProcessor((proxy, information) -> proxy.addAdvice(hiding)));
            return factory;
        }

        @Bean
        JpaRepositoryFactoryBean<Notes, Note, Long> advised() {
            return new JpaRepositoryFactoryBean<>(Notes.class);
        }

        @Bean
        JpaRepositoryFactoryBean<Notes, Note, Long> decorated() {
            return new JpaRepositoryFactoryBean<>(Notes.class);
        }

        @Bean
        JpaRepositoryFactoryBean<Notes, Note, Long> decoratedBehindAProxy() {
            return new JpaRepositoryFactoryBean<>(Notes.class);
        }
    }
}
