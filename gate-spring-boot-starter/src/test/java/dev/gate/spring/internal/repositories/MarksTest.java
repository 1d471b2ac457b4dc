package dev.gate.spring.internal.repositories;

import static dev.gate.spring.internal.repositories.Tenants.ANN;
import static dev.gate.spring.internal.repositories.Tenants.ids;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gate.spring.GateDeniedException;
import dev.gate.spring.guard.Guard;
import dev.gate.spring.guard.Guards;
import dev.gate.spring.internal.repositories.Tenants.Card;
import dev.gate.spring.internal.repositories.Tenants.Issue;
import dev.gate.spring.jpa.Scoped;
import dev.gate.spring.jpa.Unscoped;
import dev.gate.spring.support.SignIn;
import dev.gate.spring.support.TestApp;
import java.beans.PropertyDescriptor;
import java.util.List;
import org.aopalliance.intercept.MethodInterceptor;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ComponentScan.Filter;
import org.springframework.context.annotation.FilterType;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;
import org.springframework.data.jpa.repository.support.JpaRepositoryFactoryBean;
import org.springframework.data.repository.NoRepositoryBean;
import org.springframework.data.repository.Repository;
import org.springframework.data.repository.core.support.RepositoryComposition.RepositoryFragments;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.transaction.support.TransactionTemplate;

/** Which annotation holds where several could. Of the eight issues, Ann may view three and close two. */
@ExtendWith(SignIn.class)
class MarksTest {

    private static TestApp app;

    @BeforeAll
    static void start() {
        app = Tenants.only(Repositories.class).withoutWeb().start();
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @BeforeEach
    void reset() {
        Tenants.reset(app);
        SignIn.as(ANN);
    }

    @Test
    void methodIsScopedInARepositoryThatIsNot() {
        OneMethod issues = app.bean(OneMethod.class);

        assertThat(ids(issues.findByTitle("a"))).containsExactly(1L);
        assertThat(issues.count()).isEqualTo(8);
    }

    @Test
    void interfaceOverridesTheOneThatItExtends() {
        assertThat(app.bean(Tightened.class).count()).isEqualTo(3);
        assertThat(app.bean(Loosened.class).count()).isEqualTo(8);
    }

    @Test
    void scopedParentCountsBesideAnUnscopedOne() {
        assertThat(app.bean(ScopedFirst.class).count()).isEqualTo(3);
        assertThat(app.bean(UnscopedFirst.class).count()).isEqualTo(3);
    }

    @Test
    void methodOverridesTheOneThatItInherits() {
        assertThat(app.bean(Tightened.class).countByBody("a")).isOne();
        assertThat(app.bean(Loosened.class).countByTitle("a")).isEqualTo(3);
    }

    @Test
    void defaultMethodsAbilityHoldsForEachOfItsCalls() {
        assertThat(app.bean(Tightened.class).closableTwice()).containsExactly(2L, 2L);
    }

    @Test
    void runAsIsScopedInsideAnUnscopedDefaultMethod() {
        assertThat(app.bean(Tightened.class).allAndEves(app.bean(Guards.class).current()))
                .containsExactly(8L, 4L);
    }

    @Test
    void queryMethodThatWasGeneratedAheadOfTimeIsNotUsed() {
        assertThat(app.bean(Pregenerated.class).countByAuthor("ann")).isEqualTo(2);
    }

    @Test
    void writesAreCheckedForTheOnlyScopedEntityAndForNoOther() {
        assertThatThrownBy(() -> app.bean(OneMethod.class).save(Issue.of(2, "planted")))
                .isInstanceOf(GateDeniedException.class);

        PlainCards cards = app.bean(PlainCards.class);
        app.bean(TransactionTemplate.class).executeWithoutResult(status -> cards.delete(cards.getReferenceById(2L)));
        assertThat(cards.count()).isOne();
    }

    @EnableJpaRepositories(
            considerNestedRepositories = true,
            includeFilters = @Filter(type = FilterType.REGEX, pattern = ".*\\.MarksTest\\$\\w+"))
    static class Repositories {
        /** Does what processing ahead of time does to a repository's bean, from Spring Data 4 on. */
        @Bean
        static BeanFactoryPostProcessor generatedQueries() {
            return beans -> {
                PropertyDescriptor setter =
                        BeanUtils.getPropertyDescriptor(JpaRepositoryFactoryBean.class, "repositoryFragmentsFunction");
                if (setter != null) {
                    MethodInterceptor fragments = call -> RepositoryFragments.just(new GeneratedQueries(beans));
                    beans.getBeanDefinition("marksTest.Pregenerated")
                            .getPropertyValues()
                            .add(setter.getName(), ProxyFactory.getProxy(setter.getPropertyType(), fragments));
                }
            };
        }
    }

    public record GeneratedQueries(BeanFactory beans) {
        public long countByAuthor(String author) {
            return beans.getBean(JdbcTemplate.class)
                    .queryForObject("select count(*) from issue where author = ?", Long.class, author);
        }
    }

    @Scoped
    interface Pregenerated extends Repository<Issue, Long> {
        long countByAuthor(String author);
    }

    interface PlainCards extends JpaRepository<Card, Long> {}

    interface OneMethod extends JpaRepository<Issue, Long> {
        @Scoped
        List<Issue> findByTitle(String title);
    }

    @Scoped
    @NoRepositoryBean
    interface Narrow extends JpaRepository<Issue, Long> {
        @Scoped
        long countByTitle(String title);
    }

    @Unscoped
    @NoRepositoryBean
    interface Wide extends JpaRepository<Issue, Long> {
        @Unscoped
        long countByBody(String body);
    }

    interface ScopedFirst extends Narrow, Wide {}

    interface UnscopedFirst extends Wide, Narrow {}

    @Unscoped
    interface Loosened extends Narrow {
        @Override
        @Unscoped
        long countByTitle(String title);
    }

    @Scoped
    interface Tightened extends Wide {
        @Override
        @Scoped
        long countByBody(String body);

        @Scoped("close")
        default List<Long> closableTwice() {
            return List.of(count(), count());
        }

        @Unscoped
        default List<Long> allAndEves(Guard guard) {
            return List.of(count(), guard.callAs(Tenants.EVE, this::count));
        }
    }
}
