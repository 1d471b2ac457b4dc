package dev.gate.spring.internal.repositories;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gate.spring.GateDeniedException;
import dev.gate.spring.guard.Guard;
import dev.gate.spring.guard.Guards;
import dev.gate.spring.internal.repositories.Tenants.Issue;
import dev.gate.spring.internal.repositories.Tenants.Member;
import dev.gate.spring.internal.repositories.Tenants.Status;
import dev.gate.spring.support.Database;
import dev.gate.spring.support.TestApp;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Sort;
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
}
