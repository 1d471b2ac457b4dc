package dev.gate.spring.internal.queries;

import static dev.gate.Condition.where;
import static dev.gate.Condition.whereAny;

import dev.gate.Condition;
import dev.gate.Getter;
import dev.gate.Property;
import dev.gate.ValueSet;
import dev.gate.spring.internal.queries.Models.Archive;
import dev.gate.spring.internal.queries.Models.Article;
import dev.gate.spring.internal.queries.Models.Code;
import dev.gate.spring.internal.queries.Models.Cover;
import dev.gate.spring.internal.queries.Models.Link;
import dev.gate.spring.internal.queries.Models.Person;
import dev.gate.spring.internal.queries.Models.Place;
import dev.gate.spring.internal.queries.Models.Rack;
import dev.gate.spring.internal.queries.Models.Remark;
import dev.gate.spring.internal.queries.Models.Shelf;
import dev.gate.spring.internal.queries.Models.Slot;
import dev.gate.spring.internal.queries.Models.Stage;
import dev.gate.spring.internal.queries.Models.Team;
import dev.gate.spring.jpa.Subqueries;
import jakarta.persistence.EntityManager;
import java.math.BigDecimal;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Seeded rows and conditions, drawn from so few values that they often meet, or miss by a hair. */
final class Samples {

    static final int ARTICLES = 80;

    private static final List<String> TEXTS =
            List.of("ab", "AB", "ab ", "áb", "", " ", "?", "ß", "ss", "😀", "😁", "a'b", "a\\", "%");
    private static final List<String> TEXT_OPERANDS =
            Stream.concat(TEXTS.stream(), Stream.of("ab\0", "\ud83d", "ab  ")).toList();
    private static final List<String> SHORT_TEXTS = List.of("ab", "AB", "ab  ", "abcd", "");
    private static final List<Character> LETTERS = List.of('a', 'A', 'b', 'á');
    private static final List<Boolean> FLAGS = List.of(false, true);
    private static final List<Integer> NUMBERS = List.of(Integer.MIN_VALUE, -1, 0, 1, 2, Integer.MAX_VALUE);
    private static final List<Long> IDS = LongStream.rangeClosed(0, 9).boxed().toList();
    private static final List<Double> DOUBLES = List.of(-0.0, 0.0, 0.1, 0.3, 0.1 + 0.2, 1e300, -1e-300);
    private static final List<Stage> STAGES = List.of(Stage.values());
    private static final List<BigDecimal> DECIMALS = Stream.of(
                    "0",
                    "0.000",
                    "1",
                    "1.0",
                    "1.00",
                    "1.004",
                    "1.005",
                    "1.01",
                    "-1.005",
                    "1E+2",
                    "100.00",
                    "1.00000000000000000000000001")
            .map(BigDecimal::new)
            .toList();
    private static final List<UUID> UUIDS = Stream.of("00000000", "7fffffff", "80000000", "ffffffff")
            .map(start -> UUID.fromString(start + "-0000-4000-8000-000000000001"))
            .toList();
    private static final List<Instant> NOONS = LongStream.of(
                    -1, 0, 1, 499, 500, 999, 1_000, 1_001, 1_000_000, 1_000_000_000)
            .mapToObj(Instant.parse("2030-01-15T12:00:00Z")::plusNanos)
            .toList();
    private static final List<Instant> MOMENTS =
            Stream.concat(NOONS.stream(), Berlin.MOMENTS.stream()).toList();
    private static final List<LocalDateTime> LOCAL_MOMENTS = Stream.concat(
                    NOONS.stream().map(moment -> LocalDateTime.ofInstant(moment, ZoneOffset.UTC)),
                    Berlin.LOCAL_MOMENTS.stream())
            .toList();
    private static final List<Integer> PARTS = List.of(1, 2);
    private static final List<OffsetDateTime> ZONED_MOMENTS = MOMENTS.stream()
            .flatMap(moment -> Stream.of(moment.atOffset(ZoneOffset.UTC), moment.atOffset(ZoneOffset.ofHours(-7))))
            .toList();
    private static final List<Date> DATES = MOMENTS.stream()
            .flatMap(moment -> Stream.of(Date.from(moment), Timestamp.from(moment)))
            .toList();
    private static final List<LocalTime> TIMES = NOONS.stream()
            .map(noon -> LocalTime.ofInstant(noon, ZoneOffset.UTC))
            .toList();
    private static final List<LocalDate> DAYS =
            List.of(LocalDate.of(1969, 12, 31), LocalDate.of(2028, 2, 29), LocalDate.of(9999, 12, 31));
    private static final List<Code> CODES = TEXTS.stream().map(Code::new).toList();

    private final Random random;

    private final Subqueries subqueries;
    private int nesting;

    Samples(long seed) {
        this(seed, null);
    }

    /** Its conditions also have {@code meets} and sets. One seed gives the same ones, whoever makes the sets. */
    Samples(long seed, Subqueries subqueries) {
        this.random = new Random(seed);
        this.subqueries = subqueries;
    }

    void persistRows(EntityManager manager) {
        List<Team> teams = new ArrayList<>();
        for (UUID id : UUIDS) {
            Team team = new Team();
            team.id = id;
            team.name = orNull(TEXTS);
            manager.persist(team);
            teams.add(team);
        }
        List<Person> people = new ArrayList<>();
        for (long id = 1; id <= 8; id++) {
            Person person = new Person();
            person.id = id;
            person.name = orNull(TEXTS);
            person.active = random.nextBoolean();
            person.team = orNull(teams);
            person.boss = people.isEmpty() ? null : orNull(people);
            manager.persist(person);
            people.add(person);
        }
        for (int site : PARTS) {
            for (int slot : PARTS) {
                Shelf shelf = new Shelf();
                shelf.id = new Slot(site, slot);
                shelf.height = orNull(NUMBERS);
                manager.persist(shelf);
                Rack rack = new Rack();
                rack.site = site;
                rack.slot = slot;
                manager.persist(rack);
            }
        }
        List<Article> articles = new ArrayList<>();
        for (long id = 1; id <= ARTICLES; id++) {
            Article article = article(id, people);
            article.parent = articles.isEmpty() ? null : orNull(articles);
            manager.persist(article);
            articles.add(article);
            if (random.nextBoolean()) {
                Cover cover = new Cover();
                cover.id = ARTICLES - id;
                cover.article = article;
                cover.width = orNull(NUMBERS);
                manager.persist(cover);
            }
            for (int i = random.nextInt(4); i > 0; i--) {
                Remark remark = new Remark();
                remark.id = id * 10 + i;
                remark.article = article;
                remark.writer = orNull(people);
                remark.stars = orNull(NUMBERS);
                manager.persist(remark);
            }
        }
        manager.flush();
        manager.createNativeQuery("insert into links (Article_id) select id from Article where id < 20")
                .executeUpdate();
    }

    private Article article(long id, List<Person> people) {
        Article article = new Article();
        article.id = id;
        article.tenant = orNull(List.of("acme", "ACME", "acme ", "globex"));
        article.title = orNull(TEXTS);
        article.padded = orNull(SHORT_TEXTS);
        article.grade = orNull(LETTERS);
        article.published = id % 5 < 2;
        article.pinned = orNull(FLAGS);
        article.paid = orNull(FLAGS);
        article.score = orNull(NUMBERS);
        article.price = orNull(DECIMALS);
        article.weight = orNull(DOUBLES);
        article.stage = orNull(STAGES);
        article.ordinal = orNull(STAGES);
        article.token = orNull(UUIDS);
        article.due = orNull(DAYS);
        article.opens = orNull(TIMES);
        article.created = orNull(MOMENTS);
        article.edited = orNull(LOCAL_MOMENTS);
        article.sent = orNull(ZONED_MOMENTS);
        article.legacy = orNull(DATES);
        article.code = orNull(CODES);
        article.site = orNull(PARTS);
        article.shelfNumber = orNull(PARTS);
        article.rackNumber = orNull(PARTS);
        article.archiveNumber = orNull(PARTS);
        article.author = orNull(people);
        if (random.nextBoolean()) {
            article.place = new Place();
            article.place.city = orNull(TEXTS);
            article.place.zip = orNull(NUMBERS);
            article.place.host = orNull(people);
        }
        article.reviewers.addAll(some(people));
        article.tags.addAll(some(List.of("java", "sql")));
        some(TEXTS).forEach(url -> article.links.add(new Link(url, orNull(NUMBERS))));
        return article;
    }

    Condition<Article> condition(int depth) {
        return tree(depth, subqueries == null ? this::aboutArticle : this::related);
    }

    private Condition<Article> related() {
        if (nesting > 1) {
            return aboutArticle();
        }
        nesting++;
        Condition<Article> condition = oneOf(List.of(
                this::aboutArticle,
                () -> where(Article::getParent).meets(tree(1, this::related)),
                () -> where(Article::getAuthor).meets(tree(1, this::relatedPerson)),
                () -> where(Article::getPlace).meets(where(Place::getHost).meets(tree(1, this::aboutPerson))),
                () -> where(Article::getCover).meets(tree(1, () -> ordered(where(Cover::getWidth), NUMBERS))),
                () -> whereAny(Article::getReviewers, tree(1, this::relatedPerson)),
                () -> where(Article::getId).in(ids()),
                () -> where(Article::getParent).then(Article::getId).in(ids()),
                () -> where(Article::getPlace)
                        .then(Place::getHost)
                        .then(Person::getId)
                        .in(ids()),
                () -> where(Article::getTitle).in(texts()),
                () -> where(Article::getPadded).in(texts()),
                () -> where(Article::getAuthor).then(Person::getName).in(texts()),
                () -> inSet(where(Article::getScore), where(Article::getPlace).then(Place::getZip), NUMBERS),
                () -> inSet(where(Article::getStage), where(Article::getOrdinal), STAGES),
                () -> inSet(where(Article::getPinned), where(Article::getPaid), FLAGS),
                () -> inSet(
                        where(Article::getToken),
                        where(Article::getAuthor).then(Person::getTeam).then(Team::getId),
                        UUIDS),
                () -> inSet(
                        where(Article::getShelf).then(Shelf::getId).then(Slot::site),
                        where(Article::getRack).then(Rack::getSite),
                        PARTS),
                () -> inSet(Article::getCode, CODES),
                () -> inSet(Article::getPrice, DECIMALS),
                () -> inSet(Article::getWeight, DOUBLES),
                () -> inSet(Article::getGrade, LETTERS),
                () -> inSet(Article::getDue, DAYS),
                () -> inSet(Article::getEdited, LOCAL_MOMENTS),
                () -> inSet(Article::getSent, ZONED_MOMENTS)));
        nesting--;
        return condition;
    }

    private Condition<Person> relatedPerson() {
        return random.nextBoolean() ? aboutPerson() : where(Person::getId).in(ids());
    }

    private ValueSet<Long> ids() {
        Property<Remark, Long> writer = where(Remark::getWriter).then(Person::getId);
        Property<Person, Long> boss = where(Person::getBoss).then(Person::getId);
        Property<Cover, Long> covered = where(Cover::getArticle).then(Article::getId);
        return this.<Supplier<ValueSet<Long>>>pick(List.of(
                        () -> ValueSet.of(some(IDS)),
                        () -> subqueries.select(Article.class, Article::getId, related()),
                        () -> subqueries.select(Person.class, boss, relatedPerson()),
                        () -> subqueries.select(
                                Remark.class, writer, aboutRemark().and(aboutRemark())),
                        () -> subqueries.reachable(ids(), Person.class, boss, where(Person::getId)),
                        () -> subqueries.reachable(ids(), Person.class, where(Person::getId), boss),
                        // A cover's id is 80 less its article's, so these links come in cycles of two.
                        () -> subqueries.reachable(ids(), Cover.class, covered, where(Cover::getId)),
                        () -> subqueries.reachable(
                                ValueSet.of(some(IDS)),
                                Article.class,
                                where(Article::getAuthor).then(Person::getBoss).then(Person::getId),
                                where(Article::getPlace).then(Place::getHost).then(Person::getId))))
                .get();
    }

    private ValueSet<String> texts() {
        return this.<Supplier<ValueSet<String>>>pick(List.of(
                        () -> ValueSet.of(some(TEXT_OPERANDS)),
                        () -> subqueries.select(Person.class, Person::getName, relatedPerson()),
                        () -> subqueries.select(Article.class, Article::getTitle, few()),
                        () -> subqueries.select(Article.class, Article::getPadded, few()),
                        () -> subqueries.reachable(
                                texts(),
                                Article.class,
                                where(Article::getPlace).then(Place::getCity),
                                where(Article::getTitle)),
                        () -> subqueries.reachable(texts(), Article.class, Article::getPadded, Article::getTenant)))
                .get();
    }

    private <V> Condition<Article> inSet(Getter<Article, V> getter, List<V> values) {
        return inSet(where(getter), where(Article::getParent).then(getter), values);
    }

    /** Both properties have few values, so a walk from one to the other is full of cycles. */
    private <V> Condition<Article> inSet(Property<Article, V> one, Property<Article, V> other, List<V> values) {
        ValueSet<V> set = random.nextInt(4) == 0
                ? ValueSet.of(some(values))
                : subqueries.select(Article.class, random.nextBoolean() ? one : other, few());
        return one.in(random.nextInt(3) == 0 ? subqueries.reachable(set, Article.class, other, one) : set);
    }

    private Condition<Article> few() {
        return where(Article::getId).atMost(pick(IDS)).and(tree(1, this::related));
    }

    private <T> Condition<T> tree(int depth, Supplier<Condition<T>> leaf) {
        return switch (depth == 0 ? 0 : random.nextInt(5)) {
            case 0 ->
                random.nextInt(40) > 0 ? leaf.get() : random.nextBoolean() ? Condition.always() : Condition.never();
            case 1 -> tree(depth - 1, leaf).negate();
            case 2 -> tree(depth - 1, leaf).and(tree(depth - 1, leaf));
            default -> tree(depth - 1, leaf).or(tree(depth - 1, leaf));
        };
    }

    private Condition<Article> aboutArticle() {
        return oneOf(List.of(
                () -> ordered(where(Article::getId), IDS),
                () -> equal(where(Article::getTitle), TEXT_OPERANDS),
                () -> equal(where(Article::getPadded), SHORT_TEXTS),
                () -> equal(where(Article::getGrade), LETTERS),
                () -> ordered(where(Article::isPublished), FLAGS),
                () -> ordered(where(Article::getPinned), FLAGS),
                () -> ordered(where(Article::getPaid), FLAGS),
                () -> ordered(where(Article::getScore), NUMBERS),
                () -> ordered(where(Article::getPrice), DECIMALS),
                () -> ordered(where(Article::getWeight), DOUBLES),
                () -> ordered(where(Article::getStage), STAGES),
                () -> ordered(where(Article::getOrdinal), STAGES),
                () -> equal(where(Article::getToken), UUIDS),
                () -> ordered(where(Article::getDue), DAYS),
                () -> ordered(where(Article::getOpens), TIMES),
                () -> ordered(where(Article::getCreated), MOMENTS),
                () -> ordered(where(Article::getEdited), LOCAL_MOMENTS),
                () -> ordered(where(Article::getSent), ZONED_MOMENTS),
                () -> ordered(where(Article::getLegacy), DATES),
                () -> equal(where(Article::getCode), CODES),
                () -> where(Article::getPlace).isNull(),
                () -> equal(where(Article::getPlace).then(Place::getCity), TEXT_OPERANDS),
                () -> ordered(where(Article::getPlace).then(Place::getZip), NUMBERS),
                () -> about(where(Article::getPlace).then(Place::getHost)),
                () -> about(where(Article::getAuthor)),
                () -> about(where(Article::getAuthor).then(Person::getBoss)),
                () -> ordered(where(Article::getParent).then(Article::getScore), NUMBERS),
                () -> where(Article::getParent).thenAny(Article::getReviewers, tree(1, this::aboutPerson)),
                () -> where(Article::getParent).thenAny(Article::getRemarks, tree(1, this::aboutRemark)),
                () -> onShelf(where(Article::getShelf)),
                () -> onShelf(where(Article::getArchive).then(Archive::getShelf)),
                () -> onShelf(where(Article::getParent).then(Article::getShelf)),
                () -> where(Article::getArchive).isNull(),
                () -> where(Article::getRack).isNull(),
                () -> ordered(where(Article::getRack).then(Rack::getSite), PARTS),
                () -> where(Article::getCover).isNull(),
                () -> ordered(where(Article::getCover).then(Cover::getId), IDS),
                () -> ordered(where(Article::getCover).then(Cover::getWidth), NUMBERS),
                () -> whereAny(Article::getTags, Condition.always()),
                () -> whereAny(Article::getLinks, tree(1, this::aboutLink)),
                () -> whereAny(Article::getRemarks, tree(2, this::aboutRemark)),
                () -> whereAny(Article::getReviewers, tree(1, this::aboutPerson))));
    }

    private <T> Condition<T> about(Property<T, Person> person) {
        return oneOf(List.of(
                person::isNull,
                () -> ordered(person.then(Person::getId), IDS),
                () -> equal(person.then(Person::getName), TEXT_OPERANDS),
                () -> ordered(person.then(Person::isActive), FLAGS),
                () -> equal(person.then(Person::getTeam).then(Team::getId), UUIDS),
                () -> equal(person.then(Person::getTeam).then(Team::getName), TEXT_OPERANDS),
                () -> person.thenAny(Person::getReports, tree(1, this::aboutPerson))));
    }

    private Condition<Article> onShelf(Property<Article, Shelf> shelf) {
        return oneOf(List.of(
                shelf::isNull,
                () -> shelf.then(Shelf::getId).isNull(),
                () -> ordered(shelf.then(Shelf::getId).then(Slot::site), PARTS),
                () -> ordered(shelf.then(Shelf::getId).then(Slot::slot), PARTS),
                () -> ordered(shelf.then(Shelf::getHeight), NUMBERS)));
    }

    private Condition<Person> aboutPerson() {
        return oneOf(List.of(
                () -> ordered(where(Person::getId), IDS),
                () -> equal(where(Person::getName), TEXT_OPERANDS),
                () -> about(where(Person::getBoss))));
    }

    private Condition<Remark> aboutRemark() {
        return random.nextBoolean() ? ordered(where(Remark::getStars), NUMBERS) : about(where(Remark::getWriter));
    }

    private Condition<Link> aboutLink() {
        return random.nextBoolean() ? ordered(where(Link::clicks), NUMBERS) : equal(where(Link::url), TEXT_OPERANDS);
    }

    private <T, V> Condition<T> equal(Property<T, V> property, List<V> values) {
        return oneOf(List.of(property::isNull, () -> property.is(pick(values)), () -> property.in(some(values))));
    }

    private <T, V> Condition<T> ordered(Property<T, V> property, List<V> values) {
        return switch (random.nextInt(7)) {
            case 0 -> property.lessThan(pick(values));
            case 1 -> property.atMost(pick(values));
            case 2 -> property.greaterThan(pick(values));
            case 3 -> property.atLeast(pick(values));
            default -> equal(property, values);
        };
    }

    private <T> Condition<T> oneOf(List<Supplier<Condition<T>>> choices) {
        return pick(choices).get();
    }

    private <V> V pick(List<V> values) {
        return values.get(random.nextInt(values.size()));
    }

    private <V> V orNull(List<V> values) {
        return random.nextInt(4) == 0 ? null : pick(values);
    }

    private <V> List<V> some(List<V> values) {
        return Stream.generate(() -> pick(values)).limit(random.nextInt(4)).toList();
    }
}
