package dev.gate.benchmark;

import dev.gate.benchmark.TrackerTables.Issue;
import dev.gate.spring.jpa.GateSpecifications;
import jakarta.persistence.EntityManager;
import java.util.List;
import java.util.stream.LongStream;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageImpl;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.Sort;
import org.springframework.data.jpa.repository.support.SimpleJpaRepository;

/**
 * The first page of the issues that a user may view, with its total, through a scope and through SQL by hand; and one
 * check at two sizes of the data. The two sides of each ratio take turns, and every answer is verified.
 */
public final class RelationshipsBenchmark {

    private static final int ISSUES = 1_000_000;
    private static final Pageable FIRST = PageRequest.of(0, 20, Sort.by("id").descending());
    private static final String BY_HAND = """
            with recursive reached(id) as (
                select folderId from share where userId = :user
                union select f.id from folder f join reached r on f.parentId = r.id)
            select %s from issue i join project p on p.id = i.project_id
            where p.orgId in (select orgId from membership where userId = :user)
                or p.folderId in (select id from reached)
            """;

    private RelationshipsBenchmark() {}

    public static void main(String[] arguments) {
        try (TrackerTables large = new TrackerTables(ISSUES);
                TrackerTables small = new TrackerTables(ISSUES / 10)) {
            List<Long> visible = LongStream.iterate(ISSUES, id -> id > 0, id -> id - 1)
                    .filter(id -> isVisible(id, ISSUES))
                    .boxed()
                    .toList();
            Turns.compare(
                    "A scoped page against one by hand",
                    15,
                    31,
                    round -> verify(visible, large.read(entities -> scoped(large, entities))),
                    round -> verify(visible, large.read(RelationshipsBenchmark::byHand)));
            Turns.compare(
                    "A check among 1,000,000 issues against one among 100,000",
                    3_000,
                    3_001,
                    round -> check(large, ISSUES, round),
                    round -> check(small, ISSUES / 10, round));
        }
    }

    /** By arithmetic alone. */
    private static boolean isVisible(long issue, int issues) {
        long project = issue * 7919 % (issues / 5);
        return project < issues / 10 || project % 1000 / 3 == TrackerTables.USER;
    }

    private static Page<Issue> scoped(TrackerTables tables, EntityManager entities) {
        return new SimpleJpaRepository<Issue, Long>(Issue.class, entities)
                .findAll(GateSpecifications.<Issue>of(tables.gate.scope("view", Issue.class)), FIRST);
    }

    @SuppressWarnings("unchecked")
    private static Page<Issue> byHand(EntityManager entities) {
        List<Issue> rows = entities.createNativeQuery(
                        BY_HAND.formatted("i.*") + "order by i.id desc limit 20", Issue.class)
                .setParameter("user", TrackerTables.USER)
                .getResultList();
        Object total = entities.createNativeQuery(BY_HAND.formatted("count(*)"))
                .setParameter("user", TrackerTables.USER)
                .getSingleResult();
        return new PageImpl<>(rows, FIRST, (Long) total);
    }

    private static void verify(List<Long> visible, Page<Issue> page) {
        List<Long> ids = page.map(issue -> issue.id).getContent();
        if (page.getTotalElements() != visible.size() || !ids.equals(visible.subList(0, FIRST.getPageSize()))) {
            throw new AssertionError("Wrong answer: " + ids + " of " + page.getTotalElements());
        }
    }

    private static void check(TrackerTables tables, int issues, int round) {
        long id = 1 + round * 104_729L % issues;
        if (tables.read(entities -> tables.gate.allows("view", entities.find(Issue.class, id)))
                != isVisible(id, issues)) {
            throw new AssertionError("Wrong answer for issue " + id);
        }
    }
}
