package dev.gate.spring.internal.queries;

import static dev.gate.Condition.where;
import static dev.gate.Condition.whereAny;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.gate.Condition;
import dev.gate.Decision;
import dev.gate.Gate;
import dev.gate.spring.internal.queries.Models.Article;
import dev.gate.spring.internal.queries.Models.Cover;
import dev.gate.spring.internal.queries.Models.Oddity;
import dev.gate.spring.internal.queries.Models.Person;
import dev.gate.spring.internal.queries.Models.Place;
import dev.gate.spring.internal.queries.Models.Remark;
import dev.gate.spring.internal.queries.Models.Shelf;
import dev.gate.spring.internal.queries.Models.Slot;
import dev.gate.spring.internal.queries.Models.Tenanted;
import dev.gate.spring.jpa.GateSpecifications;
import dev.gate.spring.support.Database;
import jakarta.persistence.EntityManager;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaDelete;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.CriteriaUpdate;
import jakarta.persistence.criteria.JoinType;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.criteria.Subquery;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.hibernate.Hibernate;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Sort;
import org.springframework.data.jpa.domain.Specification;
import org.springframework.data.jpa.repository.support.SimpleJpaRepository;

/** What holds on every database: a row is in the list exactly when the check allows it. */
@ExtendWith(Berlin.class)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class QueryContract {

    private static final Condition<Article> PUBLISHED =
            where(Article::isPublished).is(true);
    private static final Condition<Article> BY_FIRST =
            where(Article::getAuthor).then(Person::getId).is(1L);
    private static final Condition<Article> REMARKED = whereAny(Article::getRemarks, Condition.always());
    private static final Condition<Article> REVIEWED = whereAny(Article::getReviewers, Condition.always());
    private static final List<String> LINK_TABLES = List.of("reviewers", "links", "tags");

    /** A score that no row has. */
    private static final int MARK = 77;

    private final Database.Kind kind;
    private Store store;
    private EntityManager loaded;
    private List<Article> rows;
    private EntityManager manager;
    private SimpleJpaRepository<Article, Long> articles;

    QueryContract(Database.Kind kind) {
        this.kind = kind;
    }

    @BeforeAll
    void fill() {
        store = new Store(kind, Models.class, new Samples(1)::persistRows);
        loaded = store.entities.createEntityManager();
        rows = loaded.createQuery("from Article order by id", Article.class).getResultList();
    }

    @AfterAll
    void drop() {
        if (store != null) {
            loaded.close();
            store.close();
        }
    }

    @BeforeEach
    void begin() {
        manager = store.entities.createEntityManager();
        manager.getTransaction().begin();
        articles = new SimpleJpaRepository<>(Article.class, manager);
    }

    @AfterEach
    void rollBack() {
        manager.getTransaction().rollback();
        manager.close();
    }

    @Test
    void generatedConditionsAndTheirNegationsSelectTheRowsThatTheyHoldFor() {
        List<String> disagreements = new ArrayList<>();
        int selective = 0;
        int seeds = Integer.getInteger("gate.seeds", 1_200);
        Samples samples = new Samples(2);
        for (int i = 0; i < seeds; i++) {
            Condition<Article> condition = samples.condition(i % 2 == 0 ? 0 : 3);
            Specification<Article> specification = GateSpecifications.of(condition);
            List<Long> expected = ids(condition::test);
            List<Long> others = ids(condition.negate()::test);
            Specification<Article> negation =
                    i % 4 < 2 ? Specification.not(specification) : GateSpecifications.of(condition.negate());
            try {
                if (!select(specification).equals(expected) || !select(negation).equals(others)) {
                    disagreements.add(condition.toString());
                }
            } catch (RuntimeException e) {
                throw new AssertionError(condition.toString(), e);
            }
            selective += expected.isEmpty() || others.isEmpty() ? 0 : 1;
        }
        disagreements.sort(Comparator.comparingInt(String::length));
        assertThat(disagreements.stream().limit(10)).isEmpty();
        assertThat(selective).as("conditions that tell rows apart").isGreaterThan(seeds / 2);
    }

    @Test
    void generatedRelationshipsGiveTheSameRowsInAListInABatchOfDetachedModelsAndInSingleChecks() {
        List<Article> detached;
        try (EntityManager closing = store.entities.createEntityManager()) {
            detached = closing.createQuery("from Article order by id", Article.class)
                    .getResultList();
        }
        Samples right = new Samples(5, new SubqueriesInMemory(loaded));
        Samples stored = new Samples(5, store.subqueries());
        List<String> disagreements = new ArrayList<>();
        int selective = 0;
        int seeds = Integer.getInteger("gate.seeds", 1_200) / 8;
        for (int i = 0; i < seeds; i++) {
            Condition<Article> answer = right.condition(i % 3);
            Condition<Article> condition = stored.condition(i % 3);
            List<Long> expected = ids(answer::test);
            Gate gate = store.builder()
                    .defineCondition("view", String.class, Article.class, user -> condition)
                    .build()
                    .forUser("ann");
            Article single = detached.get(i % detached.size());
            Specification<Article> negation = i % 2 == 0
                    ? Specification.not(GateSpecifications.of(condition))
                    : GateSpecifications.of(condition.negate());
            try {
                if (!select(GateSpecifications.of(condition)).equals(expected)
                        || !select(negation).equals(ids(answer.negate()::test))) {
                    disagreements.add("list: " + condition);
                }
                if (!gate.filter("view", detached).stream()
                                .map(Article::getId)
                                .toList()
                                .equals(expected)
                        || gate.allows("view", single) != expected.contains(single.getId())) {
                    disagreements.add("check: " + condition);
                }
            } catch (RuntimeException e) {
                throw new AssertionError(condition.toString(), e);
            }
            selective += expected.isEmpty() || expected.size() == rows.size() ? 0 : 1;
        }
        disagreements.sort(Comparator.comparingInt(String::length));
        assertThat(disagreements.stream().limit(10)).isEmpty();
        assertThat(selective).as("conditions that tell rows apart").isGreaterThan(seeds / 3);
    }

    @Test
    void generatedDeletesRemoveTheListedRowsWithTheirLinksOrAreRefusedBeforeAnySql() {
        List<List<Long>> links = LINK_TABLES.stream().map(this::ownersIn).toList();
        int selective = 0;
        int seeds = Integer.getInteger("gate.seeds", 1_200) / 8;
        Samples samples = new Samples(3);
        for (int i = 0; i < seeds; i++) {
            Condition<Article> condition = samples.condition(i % 3);
            List<Long> kept = ids(condition.negate()::test);
            // Spring Data 3.5 passes a query that is not the statement, and 4 has none to pass.
            CriteriaQuery<?> query = i % 2 == 0 ? manager.getCriteriaBuilder().createQuery(Article.class) : null;
            Specification<Article> scope = GateSpecifications.of(condition);
            if (refused(() -> articles.delete((root, delete, builder) -> scope.toPredicate(root, query, builder)))) {
                continue;
            }
            assertThat(select(GateSpecifications.of(Condition.always())))
                    .as("left by %s", condition)
                    .isEqualTo(kept);
            for (int table = 0; table < links.size(); table++) {
                assertThat(ownersIn(LINK_TABLES.get(table)))
                        .as("%s left by %s", LINK_TABLES.get(table), condition)
                        .isEqualTo(
                                links.get(table).stream().filter(kept::contains).toList());
            }
            selective += kept.isEmpty() || kept.size() == rows.size() ? 0 : 1;
            rollBack();
            begin();
        }
        assertThat(selective).as("deletes that tell rows apart").isGreaterThan(seeds / 2);
    }

    @Test
    void generatedUpdatesChangeTheListedRows() {
        Samples samples = new Samples(4);
        for (int i = Integer.getInteger("gate.seeds", 1_200) / 16; i > 0; i--) {
            Condition<Article> condition = samples.condition(i % 3);
            if (!refused(() -> select(GateSpecifications.of(condition)))) {
                assertUpdatesTheListedRows(condition);
            }
        }
    }

    @Test
    void deleteByLinksThatItWouldRemoveFirstIsRefused() {
        Condition<Person> first = where(Person::getId).is(1L);
        for (Condition<Article> condition : List.of(
                whereAny(Article::getReviewers, first),
                where(Article::getParent).thenAny(Article::getReviewers, first).negate(),
                whereAny(Article::getLinks, Condition.always()))) {
            Specification<Article> scope =
                    GateSpecifications.<Article>of(condition).and(GateSpecifications.of(PUBLISHED));

            assertThat(store.statements.during(() -> assertThatIllegalArgumentException()
                            .isThrownBy(() ->
                                    articles.delete((root, delete, builder) -> scope.toPredicate(root, null, builder)))
                            .withMessageContainingAll("Article.", "bulk delete", "deleteAll")))
                    .isEmpty();
        }
    }

    @Test
    void deleteByLinksIsRefusedInTheApplicationsSubqueryToo() {
        Specification<Article> scope = GateSpecifications.of(REVIEWED);

        assertThat(refused(() -> articles.delete((root, delete, builder) -> {
                    Subquery<Long> listed = delete.subquery(Long.class);
                    Root<Article> other = listed.from(Article.class);
                    listed.select(other.get("id")).where(scope.toPredicate(other, null, builder));
                    return root.get("id").in(listed);
                })))
                .isTrue();
    }

    @Test
    void selectAndUpdateMayReadLinksWithoutNamingTheirStatement() {
        Specification<Article> scope = GateSpecifications.of(REVIEWED);

        assertThat(select((root, query, builder) -> scope.toPredicate(root, null, builder)))
                .isEqualTo(someIds(REVIEWED::test));
        assertUpdatesTheListedRows(REVIEWED);
    }

    @Test
    void updateOfTheColumnThatItReadsInAnotherRowChangesTheListedRows() {
        assertUpdatesTheListedRows(
                where(Article::getParent).then(Article::getScore).is(MARK).negate());
    }

    @Test
    void twelveVisibleRowsOfThirtyMakePagesOfTenAndTwo() {
        Specification<Article> visible =
                GateSpecifications.of(PUBLISHED.and(where(Article::getId).atMost(30L)));

        Page<Article> first =
                articles.findAll(visible, PageRequest.of(0, 10, Sort.by("id").descending()));
        Page<Article> second = articles.findAll(visible, first.nextPageable());

        assertThat(first.map(Article::getId)).containsExactly(30L, 26L, 25L, 21L, 20L, 16L, 15L, 11L, 10L, 6L);
        assertThat(second.map(Article::getId)).containsExactly(5L, 1L);
        assertThat(first.getTotalElements()).isEqualTo(12);
    }

    @Test
    void negationListsRowsWithANullColumnOrANullRelation() {
        assertThat(agreed(where(Article::getScore).is(1).negate()))
                .containsAll(someIds(article -> article.score == null));
        assertThat(agreed(where(Article::getAuthor)
                        .then(Person::isActive)
                        .is(true)
                        .negate()))
                .containsAll(someIds(article -> article.author == null));
    }

    @Test
    void relationWhoseKeyIsPartlyNullIsNull() {
        List<Long> halfKeyed = someIds(row -> Objects.equals(row.site, 1) && row.shelfNumber == null);

        assertThat(agreed(where(Article::getShelf)
                        .then(Shelf::getId)
                        .then(Slot::site)
                        .is(1)))
                .isNotEmpty()
                .doesNotContainAnyElementsOf(halfKeyed);
        assertThat(agreed(where(Article::getShelf).isNull())).containsAll(halfKeyed);
    }

    @Test
    void rowThatMatchesThroughTwoChildrenAppearsOnce() {
        List<Long> listed = agreed(REMARKED);

        assertThat(listed).doesNotHaveDuplicates().containsAll(someIds(article -> article.remarks.size() > 1));
        assertThat(articles.count(GateSpecifications.of(REMARKED))).isEqualTo(listed.size());
    }

    @Test
    void emptyInListsNothingAndItsNegationEverything() {
        Condition<Article> none = where(Article::getScore).in(List.of());

        assertThat(agreed(none)).isEmpty();
        assertThat(agreed(none.negate())).hasSize(Samples.ARTICLES);
    }

    @Test
    void textThatDiffersInCaseOrTrailingSpaceIsAnotherText() {
        assertThat(agreed(where(Tenanted::getTenant).is("acme")))
                .isNotEmpty()
                .doesNotContainAnyElementsOf(someIds(article -> "ACME".equals(article.tenant)))
                .doesNotContainAnyElementsOf(someIds(article -> "acme ".equals(article.tenant)));
    }

    @Test
    void loneSpaceIsRefusedWhereItIsStoredAsNoCharacter() {
        Condition<Article> graded = where(Article::getGrade).is(' ').negate();

        if (kind == Database.Kind.MARIADB) {
            assertRefused(Article.class, graded, "lone space");
        } else {
            assertThat(agreed(graded)).isNotEmpty();
        }
    }

    @Test
    void hookThatGrantsEverythingDoesNotGetPastARestriction() {
        Gate gate = Gate.builder()
                .before(check -> Decision.allow())
                .restrict(Tenanted.class, check -> where(Tenanted::getTenant).is("globex"))
                .build()
                .forUser("root");

        assertThat(select(GateSpecifications.of(gate.scope("view", Article.class))))
                .isEqualTo(ids(article -> gate.allows("view", article)))
                .isEqualTo(someIds(article -> "globex".equals(article.tenant)));
    }

    @Test
    void pageIsOneSelectAndOneCount() {
        Specification<Remark> visible = GateSpecifications.of(where(Remark::getArticle)
                .then(Article::isPublished)
                .is(true)
                .or(where(Remark::getArticle)
                        .thenAny(Article::getReviewers, where(Person::getId).is(1L))));
        var remarks = new SimpleJpaRepository<Remark, Long>(Remark.class, manager);

        List<String> sql = store.statements.during(() ->
                assertThat(remarks.findAll(visible, PageRequest.of(0, 10))).hasSize(10));

        assertThat(sql).hasSize(2);
        assertThat(sql.get(1)).startsWith("select count(");
    }

    @Test
    void relationsIdAddsNoJoinAndLoadsNoReference() {
        Condition<Remark> mine = where(Remark::getWriter).then(Person::getId).is(1L);
        var remarks = new SimpleJpaRepository<Remark, Long>(Remark.class, manager);

        List<String> sql = store.statements.during(() -> assertThat(remarks.findAll(GateSpecifications.of(mine)))
                .isNotEmpty()
                .allMatch(mine::test)
                .noneMatch(remark -> Hibernate.isInitialized(remark.writer)));

        assertThat(sql).singleElement().asString().contains("writer_id=?").doesNotContain("join", "exists", "Person");
    }

    @Test
    void columnThatCannotBeNullIsComparedAsByHand() {
        assertThat(sqlOf(where(Article::getId).is(1L))).matches(".* where \\w+\\.id=\\?");
        assertThat(sqlOf(PUBLISHED)).matches(".* where \\w+\\.published=(true|1)");
    }

    @Test
    void usersTextStaysABoundValue() {
        Condition<Article> condition = where(Article::getTitle).is("x' or 'marker' = 'marker");

        assertThat(agreed(condition)).isEmpty();
        assertThat(sqlOf(condition)).doesNotContain("marker");
    }

    @Test
    void composesWithTheApplicationsSpecificationsAndTheirJoins() {
        Condition<Article> condition =
                BY_FIRST.or(where(Article::getCover).then(Cover::getWidth).atLeast(1));
        Specification<Article> scope = GateSpecifications.of(condition);
        Specification<Article> authorless = (root, query, builder) ->
                builder.isNull(root.join("author", JoinType.LEFT).get("active"));

        assertThat(select(scope.and(authorless))).isEqualTo(someIds(row -> condition.test(row) && row.author == null));
        assertThat(select(authorless.or(scope))).isEqualTo(someIds(row -> condition.test(row) || row.author == null));
        assertThat(select(Specification.not(scope.or(authorless))))
                .isEqualTo(someIds(row -> !condition.test(row) && row.author != null));
    }

    @Test
    void applicationMayNegateANegationAnyNumberOfTimes() {
        for (Condition<Article> part : List.of(where(Article::getId).lessThan(7L), PUBLISHED, BY_FIRST, REMARKED)) {
            Condition<Article> condition = part.negate();
            Specification<Article> specification = GateSpecifications.of(condition);
            for (int negations = 1; negations <= 4; negations++) {
                condition = condition.negate();
                specification = Specification.not(specification);
                assertThat(select(specification)).as("%s", condition).isEqualTo(someIds(condition::test));
            }
        }
    }

    @Test
    void sortingByARelationKeepsEveryRow() {
        Condition<Article> condition =
                where(Article::getAuthor).then(Person::isActive).is(true).negate();

        assertThat(articles.findAll(GateSpecifications.of(condition), Sort.by("author.name")))
                .extracting(Article::getId)
                .containsExactlyInAnyOrderElementsOf(someIds(condition::test));
    }

    @Test
    void existsAndCountFollowTheCondition() {
        assertThat(articles.exists(GateSpecifications.of(REMARKED))).isTrue();
        assertThat(articles.exists(GateSpecifications.of(Condition.never()))).isFalse();
        assertThat(articles.count(GateSpecifications.of(BY_FIRST)))
                .isEqualTo(someIds(BY_FIRST::test).size());
    }

    @Test
    void deleteRemovesTheRowsThatTheConditionHoldsFor() {
        Condition<Remark> condition = where(Remark::getWriter)
                .then(Person::isActive)
                .is(true)
                .negate()
                .or(where(Remark::getArticle)
                        .thenAny(Article::getReviewers, where(Person::getId).is(1L)));
        List<Remark> all = rows.stream().flatMap(row -> row.remarks.stream()).toList();
        CriteriaBuilder builder = manager.getCriteriaBuilder();
        CriteriaDelete<Remark> delete = builder.createCriteriaDelete(Remark.class);

        // Spring Data gives a specification no query when it deletes.
        delete.where(GateSpecifications.<Remark>of(condition).toPredicate(delete.from(Remark.class), null, builder));

        assertThat(manager.createQuery(delete).executeUpdate()).isPositive();
        assertThat(manager.createQuery("select id from Remark", Long.class).getResultList())
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(all.stream()
                        .filter(condition.negate()::test)
                        .map(Remark::getId)
                        .toList());
    }

    @Test
    void inOfTenThousandValuesWorks() {
        assertThat(agreed(where(Article::getId)
                        .in(LongStream.range(41, 10_041).boxed().toList())))
                .hasSize(40);
    }

    @Test
    void asManyValuesAsTheLimitWorkAndOneMoreIsRefused() {
        List<String> names = new ArrayList<>(List.of("acme"));
        IntStream.range(1, 30_000).forEach(i -> names.add("tenant " + i));
        Condition<Article> most = where(Article::getTenant).in(names);

        assertThat(agreed(most)).isNotEmpty();
        assertRefused(Article.class, most.or(BY_FIRST), "at most 30000 values");
    }

    @Test
    void chainOfOrsWorksUpToTheLongestCondition() {
        Condition<Article> chain = BY_FIRST;
        for (int length = 2; length <= Condition.MAX_SIZE; length++) {
            chain = chain.or(where(Article::getScore).is(length));
            if (length == 1_000 || length == Condition.MAX_SIZE) {
                assertThat(agreed(chain)).isNotEmpty();
                assertThat(agreed(chain.negate())).isNotEmpty();
            }
        }
    }

    @Test
    void deepestNestingWorks() {
        Condition<Article> nested = BY_FIRST;
        for (int depth = 2; depth <= Condition.MAX_DEPTH; depth++) {
            nested = depth % 2 == 0
                    ? nested.or(where(Article::getId).is((long) depth))
                    : nested.and(where(Article::getId).greaterThan(depth / 4L));
        }
        assertThat(agreed(nested)).isNotEmpty();
    }

    @Test
    void sixteenRelationsInARowWorkAndOneMoreIsRefused() {
        Condition<Person> chain = where(Person::getId).atLeast(1L);
        for (int relations = 2; relations <= 16; relations++) {
            chain = whereAny(Person::getReports, chain).negate();
        }
        assertThat(agreed(whereAny(Article::getReviewers, chain))).isNotEmpty();
        assertRefused(
                Article.class,
                whereAny(Article::getReviewers, whereAny(Person::getReports, chain)),
                "at most 16 relations");
    }

    @Test
    void orderThatADatabaseDoesNotShareIsRefused() {
        assertRefused(Article.class, where(Article::getTitle).lessThan("m"), "Article.title", "collation");
        assertRefused(Article.class, where(Article::getGrade).atMost('m'), "collation");
        assertRefused(Article.class, where(Article::getToken).atLeast(new UUID(0, 0)), "order a UUID");
        assertRefused(Oddity.class, where(Oddity::getAmount).lessThan(10), "converter need not keep the order");
    }

    @Test
    void operandThatIsNoColumnsValueIsRefused() {
        assertRefused(Article.class, where(Article::getAuthor).is(new Person()), "Compare the id");
        assertRefused(Article.class, where(Article::getPlace).is(new Place()), "Compare its parts");
        assertRefused(Article.class, where(Article::getRemarks).isNull(), "whereAny");
    }

    @Test
    void operandOutOfADatabasesRangeIsRefused() {
        assertRefused(Article.class, where(Article::getWeight).is(Double.NaN), "finite");
        assertRefused(Article.class, where(Article::getPrice).atMost(new BigDecimal("1E+999999")), "digits");
        assertRefused(Article.class, where(Article::getPrice).is(new BigDecimal("1E-31")), "digits");
        assertRefused(Article.class, where(Article::getCreated).lessThan(Instant.MAX), "9999");
        assertRefused(Article.class, where(Article::getDue).atLeast(LocalDate.MIN), "9999");
        assertRefused(Article.class, where(Article::getCreated).greaterThan(Instant.MIN), "9999");
        assertRefused(Article.class, where(Article::getEdited).lessThan(LocalDateTime.of(10_000, 1, 1, 0, 0)), "9999");
        assertRefused(Article.class, where(Article::getPrice).atMost(new BigDecimal("1E+35")), "digits");
    }

    @Test
    void operandAtTheEdgeOfTheRangeIsCompared() {
        assertThat(agreed(where(Article::getPrice).atMost(new BigDecimal("9E+34"))))
                .isNotEmpty();
        assertThat(agreed(where(Article::getPrice).atLeast(new BigDecimal("1E-30"))))
                .isNotEmpty();
    }

    @Test
    void trailingZerosDoNotMakeADecimalInexact() {
        BigDecimal nearlyOne = new BigDecimal("1.00000000000000000000000001").setScale(200);

        assertThat(agreed(where(Article::getPrice).is(nearlyOne))).isEmpty();
        assertThat(agreed(where(Article::getPrice).atLeast(nearlyOne))).isNotEmpty();
    }

    @Test
    void getterThatIsNotItsAttributeIsRefused() {
        assertRefused(Oddity.class, where(Oddity::isLong).is(true), "only Java can work out isLong()");
        assertRefused(Oddity.class, where(Oddity::getNickname).isNull(), "returns Optional");
        assertRefused(Oddity.class, where(Oddity::isHidden).is(false), "hides the column's nulls");
        assertRefused(
                Article.class, where(Article::getTitle).then(String::length).is(2), "length()");
        assertRefused(
                Article.class, whereAny(Article::getTags, where(String::isEmpty).is(true)), "isEmpty()");
    }

    @Test
    void columnThatADatabaseComparesOtherwiseIsRefused() {
        assertRefused(Oddity.class, where(Oddity::getRatio).is(0.1f), "float");
        assertRefused(Oddity.class, where(Oddity::getEssay).is("text"), "large objects");
        assertRefused(Oddity.class, where(Oddity::getEmail).is("Alice@example.com"), "one stored form");
        assertRefused(Oddity.class, where(Oddity::getSecret).is("secret"), "one stored form");
        assertRefused(Oddity.class, where(Oddity::getTheme).isNull(), "turns null into a value");
        assertRefused(Oddity.class, where(Oddity::getTheme).is("light").negate(), "turns null into a value");
    }

    @Test
    void valueThatTheApplicationsOwnCodeLoadsIsRefused() {
        assertRefused(Oddity.class, where(Oddity::getMotto).is("text"), "type of its own");
        assertRefused(Oddity.class, where(Oddity::getMotto).isNull(), "type of its own");
    }

    @Test
    void embeddedObjectWhosePartIsNeverLoadedAsNullIsRefused() {
        assertRefused(Oddity.class, where(Oddity::getSkin).isNull(), "turns null into a value");
    }

    private <T> void assertRefused(Class<T> type, Condition<T> condition, String... reason) {
        var repository = new SimpleJpaRepository<T, Long>(type, manager);
        assertThat(store.statements.during(() -> assertThatIllegalArgumentException()
                        .isThrownBy(() -> repository.findAll(GateSpecifications.<T>of(condition)))
                        .withMessageContainingAll(reason)))
                .isEmpty();
    }

    /** Whether Gate refused the work, which it may only do before any SQL. */
    private boolean refused(Runnable work) {
        List<IllegalArgumentException> refusals = new ArrayList<>();
        List<String> sql = store.statements.during(() -> {
            try {
                work.run();
            } catch (IllegalArgumentException e) {
                refusals.add(e);
            }
        });
        refusals.forEach(refusal -> {
            assertThat(refusal).hasMessageStartingWith("Cannot query by");
            assertThat(sql).isEmpty();
        });
        return !refusals.isEmpty();
    }

    private void assertUpdatesTheListedRows(Condition<Article> condition) {
        CriteriaBuilder builder = manager.getCriteriaBuilder();
        CriteriaUpdate<Article> update = builder.createCriteriaUpdate(Article.class);
        Root<Article> root = update.from(Article.class);
        update.set(root.<Integer>get("score"), MARK)
                .where(GateSpecifications.<Article>of(condition).toPredicate(root, null, builder));
        manager.createQuery(update).executeUpdate();

        assertThat(select(GateSpecifications.of(where(Article::getScore).is(MARK))))
                .as("changed by %s", condition)
                .isEqualTo(ids(condition::test));
        rollBack();
        begin();
    }

    private List<Long> ownersIn(String linkTable) {
        List<?> owners = manager.createNativeQuery("select Article_id from " + linkTable + " order by 1")
                .getResultList();
        return owners.stream().map(id -> ((Number) id).longValue()).toList();
    }

    /** The ids that the database lists, once they are known to be those that the condition holds for. */
    private List<Long> agreed(Condition<? super Article> condition) {
        List<Long> listed = select(GateSpecifications.of(condition));
        assertThat(listed).isEqualTo(ids(condition::test));
        return listed;
    }

    private List<Long> select(Specification<Article> specification) {
        CriteriaBuilder builder = manager.getCriteriaBuilder();
        var query = builder.createQuery(Long.class);
        var root = query.from(Article.class);
        query.select(root.get("id"))
                .where(Objects.requireNonNull(specification.toPredicate(root, query, builder)))
                .orderBy(builder.asc(root.get("id")));
        return manager.createQuery(query).getResultList();
    }

    private String sqlOf(Condition<Article> condition) {
        return store.statements
                .during(() -> articles.count(GateSpecifications.of(condition)))
                .get(0);
    }

    private List<Long> ids(Predicate<Article> test) {
        return rows.stream().filter(test).map(Article::getId).toList();
    }

    private List<Long> someIds(Predicate<Article> test) {
        List<Long> ids = ids(test);
        assertThat(ids).as("rows that show the case").isNotEmpty();
        return ids;
    }
}
