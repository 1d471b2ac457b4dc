package dev.gate.spring.internal.repositories;

import static dev.gate.Condition.where;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gate.Condition;
import dev.gate.ValueSet;
import dev.gate.spring.GateDeniedException;
import dev.gate.spring.Policy;
import dev.gate.spring.guard.Guard;
import dev.gate.spring.guard.Guards;
import dev.gate.spring.internal.repositories.Tenants.Issue;
import dev.gate.spring.internal.repositories.Tenants.Member;
import dev.gate.spring.internal.repositories.Tenants.Status;
import dev.gate.spring.jpa.Scoped;
import dev.gate.spring.support.Database;
import dev.gate.spring.support.TestApp;
import jakarta.persistence.EntityManagerFactory;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.ComponentScan.Filter;
import org.springframework.context.annotation.FilterType;
import org.springframework.context.annotation.Import;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Sort;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;
import org.springframework.jdbc.core.JdbcTemplate;

/** Users share a repository, its cached queries and Hibernate's plans, and never each other's rows. */
class ManyUsersTest {

    private static final int TENANTS = 32;
    private static final int ROWS = 5;
    private static final int CALLS = 100_000;

    @Test
    void threadsOfDifferentTenantsNeitherSeeNorChangeAnothersRow() throws Exception {
        ExecutorService threads = Executors.newFixedThreadPool(TENANTS);
        try (Database database = Database.Kind.POSTGRES.create();
                TestApp app = Tenants.startOn(
                        database, "spring.datasource.hikari.connection-init-sql=set synchronous_commit = off")) {
            JdbcTemplate jdbc = app.bean(JdbcTemplate.class);
            jdbc.update(
                    "insert into issue (id, org_id, title, body, status, secret) "
                            + "select x, x / ?, 'of ' || x / ?, 'of ' || x / ?, 0, false from generate_series(0, ?) x",
                    ROWS,
                    ROWS,
                    ROWS,
                    TENANTS * ROWS - 1);
            Guard guard = app.bean(Guards.class).current();
            List<Callable<Integer>> tenants = IntStream.range(0, TENANTS)
                    .<Callable<Integer>>mapToObj(org ->
                            () -> guard.callAs(new Member("user" + org, org), () -> work(org, app.bean(Issues.class))))
                    .toList();

            int calls = 0;
            for (Future<Integer> tenant : threads.invokeAll(tenants)) {
                calls += tenant.get();
            }

            assertThat(calls).isEqualTo(CALLS);
            assertThat(jdbc.queryForObject("select count(*) from issue", Integer.class))
                    .isEqualTo(TENANTS * ROWS);
            assertThat(jdbc.queryForObject(
                            "select count(*) from issue where org_id = id / ? and title = 'of ' || org_id "
                                    + "and body like 'of ' || org_id || ' %'",
                            Integer.class, ROWS))
                    .isEqualTo(TENANTS * ROWS);
        } finally {
            threads.shutdownNow();
        }
    }

    private static int work(int org, Issues issues) {
        Random random = new Random(org);
        List<Long> own =
                LongStream.range(org * (long) ROWS, (org + 1L) * ROWS).boxed().toList();
        int calls = 0;
        for (; calls < CALLS / TENANTS; calls++) {
            long mine = own.get(random.nextInt(ROWS));
            long theirs = (mine + ROWS * (1L + random.nextInt(TENANTS - 1))) % (TENANTS * ROWS);
            Issue copy = Issue.of(org, "of " + org);
            copy.status = Status.OPEN;
            copy.body = "of " + org + " " + calls;
            switch (random.nextInt(12)) {
                case 0 -> assertThat(Tenants.ids(issues.findAll(Sort.by("id")))).isEqualTo(own);
                case 1 ->
                    assertThat(Tenants.ids(issues.findByStatus(Status.OPEN))).hasSameElementsAs(own);
                case 2 -> {
                    Page<Issue> page = issues.findByStatus(Status.OPEN, PageRequest.of(0, 2, Sort.by("id")));
                    assertThat(Tenants.ids(page)).isEqualTo(own.subList(0, 2));
                    assertThat(page.getTotalElements()).isEqualTo(ROWS);
                }
                case 3 ->
                    assertThat(Tenants.ids(issues.search("of %", Sort.by("id"))))
                            .isEqualTo(own);
                case 4 -> assertThat(issues.count()).isEqualTo(ROWS);
                case 5 -> assertThat(issues.findById(mine)).isPresent();
                case 6 -> assertThat(issues.findById(theirs)).isEmpty();
                case 7 -> assertThat(issues.retitle("of " + org, Status.OPEN)).isEqualTo(ROWS);
                case 8 -> issues.deleteById(theirs);
                case 9 -> {
                    copy.id = mine;
                    issues.save(copy);
                }
                case 10 -> {
                    copy.id = theirs;
                    assertThatThrownBy(() -> issues.save(copy)).isInstanceOf(GateDeniedException.class);
                }
                default -> {
                    copy.id = mine;
                    copy.orgId = theirs / ROWS;
                    assertThatThrownBy(() -> issues.save(copy)).isInstanceOf(GateDeniedException.class);
                }
            }
        }
        return calls;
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
            var cache = app.bean(EntityManagerFactory.class)
                    .unwrap(SessionFactoryImplementor.class)
                    .getQueryEngine()
                    .getInterpretationCache();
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
