package dev.gate.spring.internal.repositories;

import static dev.gate.Condition.where;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.Condition;
import dev.gate.ValueSet;
import dev.gate.spring.Policy;
import dev.gate.spring.guard.Guards;
import dev.gate.spring.internal.repositories.Tenants.Issue;
import dev.gate.spring.internal.repositories.Tenants.Member;
import dev.gate.spring.internal.repositories.Tenants.Status;
import dev.gate.spring.jpa.Scoped;
import dev.gate.spring.jpa.Subqueries;
import dev.gate.spring.support.TestApp;
import jakarta.persistence.EntityManagerFactory;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.hibernate.Version;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.query.spi.QueryInterpretationCache;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.ComponentScan.Filter;
import org.springframework.context.annotation.FilterType;
import org.springframework.context.annotation.Import;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Sort;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;

/** Users may share Hibernate's plan for a statement, but never the plan for another rule. */
class PlanCacheTest {

    /** Each statement that shares a plan relies on Hibernate's comparison, so only the plainest do. */
    @ParameterizedTest
    @ValueSource(strings = {"bind", "inline"})
    void onlyQueryTextWithAPlainScopeSharesAPlan(String values) {
        try (TestApp app = Tenants.with()
                .withoutWeb()
                .properties("spring.jpa.properties.hibernate.criteria.value_handling_mode=" + values)
                .start()) {
            Tenants.reset(app);
            Issues issues = app.bean(Issues.class);
            Runnable search = () -> issues.search("a", Sort.unsorted());
            ValueSet<Long> projects = app.bean(Subqueries.class)
                    .select(Tenants.Project.class, Tenants.Project::getOrgId, Condition.always());

            // Before 7.2, Hibernate does not compare statements.
            assertThat(keepsAPlan(app, among(13), search))
                    .isEqualTo(
                            values.equals("bind") && !Version.getVersionString().startsWith("6."));
            assertThat(keepsAPlan(app, among(14), search)).isFalse();
            assertThat(keepsAPlan(app, where(Issue::getOrgId).in(projects), search))
                    .isFalse();
            assertThat(keepsAPlan(
                            app,
                            where(Issue::getProject)
                                    .then(Tenants.Project::getOrgId)
                                    .is(1L),
                            search))
                    .isFalse();
            assertThat(keepsAPlan(app, Condition.always(), issues::byFirst)).isFalse();
            assertThat(keepsAPlan(app, Condition.always(), issues::findAll)).isFalse();
        }
    }

    /** The usual scope has three values of its own. */
    private static Condition<Issue> among(int values) {
        return where(Issue::getId).in(LongStream.range(0, values).boxed().toList());
    }

    private static boolean keepsAPlan(TestApp app, Condition<Issue> restriction, Runnable query) {
        int before = cacheOf(app).getNumberOfCachedQueryPlans();
        app.bean(Tenants.Further.class).restriction = restriction;
        app.bean(Guards.class).current().runAs(Tenants.ANN, query);
        return cacheOf(app).getNumberOfCachedQueryPlans() > before;
    }

    private static QueryInterpretationCache cacheOf(TestApp app) {
        return app.bean(EntityManagerFactory.class)
                .unwrap(SessionFactoryImplementor.class)
                .getQueryEngine()
                .getInterpretationCache();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "hibernate.criteria.copy_tree=true",
                "hibernate.criteria.copy_tree=false",
                "hibernate.criteria.value_handling_mode=inline"
            })
    void planCacheDoesNotGrowWithTheUsers(String setting) {
        try (TestApp app = Tenants.with()
                .withoutWeb()
                .properties("spring.jpa.properties." + setting)
                .start()) {
            Tenants.reset(app);
            var cache = cacheOf(app);
            queryAsEach(app, 0, 3);
            int plans = cache.getNumberOfCachedQueryPlans();
            int texts = cache.getNumberOfCachedHqlInterpretations();

            queryAsEach(app, 3, 60);

            assertThat(cache.getNumberOfCachedQueryPlans()).isEqualTo(plans);
            assertThat(cache.getNumberOfCachedHqlInterpretations()).isEqualTo(texts);
        }
    }

    private static void queryAsEach(TestApp app, int from, int to) {
        Issues issues = app.bean(Issues.class);
        for (int org = from; org < to; org++) {
            app.bean(Guards.class).current().runAs(new Member("user" + org, org), () -> {
                issues.findAll();
                issues.findById(1L);
                issues.findByStatus(Status.OPEN, PageRequest.of(1, 1));
                issues.search("a", Sort.unsorted());
                issues.headlines();
                app.bean(Tenants.Memberships.class).count();
                app.bean(Tenants.Tasks.class).count();
            });
            for (Condition<Issue> own : List.of(
                    where(Issue::getProject).then(Tenants.Project::getOrgId).is((long) org),
                    where(Issue::getId).in(LongStream.range(0, 20 + org).boxed().toList()),
                    where(Issue::getId)
                            .in(ValueSet.of(LongStream.range(org, 1_100).boxed().toList())))) {
                app.bean(Tenants.Further.class).restriction = own;
                app.bean(Guards.class).current().runAs(Tenants.ANN, () -> issues.search("a", Sort.unsorted()));
            }
            app.bean(Tenants.Further.class).restriction = Condition.always();
        }
    }

    /** Hibernate tells two statements apart by comparing their trees. Rules that differ in one node must not pass for one. */
    @Test
    void usersWithAlmostTheSameRuleEachGetTheirOwnRows() {
        try (TestApp app = Tenants.only(Picky.class).withoutWeb().start()) {
            Tenants.reset(app);
            PickyIssues issues = app.bean(PickyIssues.class);
            List<Issue> all = app.bean(Tenants.Jobs.class).call(issues::findAll).stream()
                    .filter(issue -> issue.orgId == 1)
                    .toList();
            Random random = new Random(15);
            for (int i = 0; i < 1_500; i++) {
                Condition<Issue> rule = anyRule(random, 2);
                app.bean(PickyPolicy.class).rule = rule;

                assertThat(app.bean(Guards.class).current().callAs(Tenants.ANN, issues::ids))
                        .as("%s", rule)
                        .hasSameElementsAs(
                                Tenants.ids(all.stream().filter(rule::test).toList()));
            }
        }
    }

    private static Condition<Issue> anyRule(Random random, int depth) {
        long id = random.nextInt(6);
        String text = List.of("a", "b", "ann", "ben").get(random.nextInt(4));
        return switch (random.nextInt(depth == 0 ? 10 : 16)) {
            case 0 -> where(Issue::getId).is(id);
            case 1 -> where(Issue::getId).lessThan(id);
            case 2 -> where(Issue::getId).atLeast(id);
            case 3 -> where(Issue::getId).in(List.of(id, (long) random.nextInt(6)));
            case 4 -> where(Issue::getOrgId).is(id);
            case 5 -> where(Issue::getTitle).is(text);
            case 6 -> where(Issue::getAuthor).is(text);
            case 7 -> where(Issue::getSecret).is(random.nextBoolean());
            case 8 -> where(Issue::getAuthor).isNull();
            case 9 -> random.nextBoolean() ? Condition.always() : Condition.never();
            case 10, 11 -> anyRule(random, depth - 1).negate();
            case 12, 13 -> anyRule(random, depth - 1).and(anyRule(random, depth - 1));
            default -> anyRule(random, depth - 1).or(anyRule(random, depth - 1));
        };
    }

    @Import(PickyPolicy.class)
    @EnableJpaRepositories(
            considerNestedRepositories = true,
            includeFilters = @Filter(type = FilterType.ASSIGNABLE_TYPE, classes = PickyIssues.class))
    static class Picky {}

    @Policy(Issue.class)
    static class PickyPolicy {
        Condition<Issue> rule;

        public Condition<Issue> pick(Member user) {
            return rule;
        }
    }

    @Scoped("pick")
    interface PickyIssues extends JpaRepository<Issue, Long> {
        @Query("select i.id from Issue i")
        List<Long> ids();
    }
}
