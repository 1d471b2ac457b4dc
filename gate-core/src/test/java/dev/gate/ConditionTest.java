package dev.gate;

import static dev.gate.Condition.where;
import static dev.gate.Newsroom.ANN;
import static dev.gate.Newsroom.BEN;
import static dev.gate.Newsroom.EVE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.gate.Newsroom.Article;
import dev.gate.Newsroom.Post;
import dev.gate.Newsroom.TenantOwned;
import dev.gate.Newsroom.User;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Date;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ConditionTest {

    private static final Condition<Post> PUBLISHED = where(Post::isPublished).is(true);
    private static final Condition<Post> LOCKED = where(Post::isLocked).is(true);
    private static final Condition<Post> BY_ANN =
            where(Post::getAuthor).then(User::getId).is(1L);
    private static final Decision FIRST = Decision.deny("first");
    private static final Decision SECOND = Decision.deny("second");

    record Box<V>(V value) {}

    record Offer(int stock, BigDecimal price, OffsetDateTime ends, Post post) {}

    private static Offer offer(int stock, String price, String ends) {
        return new Offer(stock, new BigDecimal(price), OffsetDateTime.parse(ends), new Post(ANN));
    }

    @Test
    void eachComparisonHoldsOnItsOwnSideOfTheOperand() {
        Property<User, Long> id = where(User::getId);
        assertThat(idsThatMeet(id.is(2L))).containsExactly(2L);
        assertThat(idsThatMeet(id.in(Set.of(1L, 3L, 9L)))).containsExactly(1L, 3L);
        assertThat(idsThatMeet(id.lessThan(2L))).containsExactly(1L);
        assertThat(idsThatMeet(id.atMost(2L))).containsExactly(1L, 2L);
        assertThat(idsThatMeet(id.greaterThan(2L))).containsExactly(3L);
        assertThat(idsThatMeet(id.atLeast(2L))).containsExactly(2L, 3L);
        assertThat(idsThatMeet(id.isNull())).containsExactly((Long) null);
    }

    @Test
    void negationIsTrueOnANullValue() {
        Property<User, Long> id = where(User::getId);
        assertThat(idsThatMeet(id.is(2L).negate())).containsExactly(null, 1L, 3L);
        assertThat(idsThatMeet(id.atLeast(2L).negate())).containsExactly(null, 1L);
    }

    @Test
    void emptyInIsNothingAndItsNegationEverything() {
        Condition<User> none = where(User::getId).in(List.of());
        assertThat(idsThatMeet(none)).isEmpty();
        assertThat(idsThatMeet(none.negate())).containsExactly(null, 1L, 2L, 3L);
    }

    private static List<Long> idsThatMeet(Condition<User> condition) {
        return Stream.of(null, 1L, 2L, 3L)
                .filter(id -> condition.test(new User(id, 10L)))
                .toList();
    }

    @Test
    void nullRelationMakesTheValueNull() {
        Post orphan = new Post(null);
        assertThat(BY_ANN.test(orphan)).isFalse();
        assertThat(BY_ANN.negate().test(orphan)).isTrue();
        assertThat(where(Post::getAuthor).then(User::getId).isNull().test(orphan))
                .isTrue();
    }

    @Test
    void whereAnyNeedsOneElementThatMeetsTheCondition() {
        Condition<Post> reviewedByBen =
                Condition.whereAny(Post::getReviewers, where(User::getId).is(2L));
        Post post = new Post(ANN);
        assertThat(reviewedByBen.test(post)).isFalse();
        post.reviewers = null;
        assertThat(reviewedByBen.test(post)).isFalse();
        post.reviewers = List.of(EVE);
        assertThat(reviewedByBen.test(post)).isFalse();
        post.reviewers = Arrays.asList(EVE, null, BEN);
        assertThat(reviewedByBen.test(post)).isTrue();

        Condition<Offer> behindARelation = where(Offer::post)
                .thenAny(Post::getReviewers, where(User::getId).is(2L));
        assertThat(behindARelation.test(new Offer(0, null, null, post))).isTrue();
        assertThat(behindARelation.test(new Offer(0, null, null, null))).isFalse();
    }

    @Test
    void decimalsIgnoreTheirScaleAndMomentsTheirZone() {
        Offer offer = offer(1, "10.50", "2030-01-01T12:00Z");
        assertThat(where(Offer::price).is(new BigDecimal("10.5")).test(offer)).isTrue();
        assertThat(where(Offer::price).in(List.of(new BigDecimal("10.500"))).test(offer))
                .isTrue();
        assertThat(where(Offer::price).is(new BigDecimal("10.51")).test(offer)).isFalse();
        OffsetDateTime sameMoment = OffsetDateTime.parse("2030-01-01T14:00+02:00");
        assertThat(where(Offer::ends).is(sameMoment).test(offer)).isTrue();
        assertThat(where(Offer::ends).lessThan(sameMoment).test(offer)).isFalse();
    }

    @Test
    void inCopiesItsValues() {
        List<Long> ids = new ArrayList<>(List.of(1L));
        Condition<User> condition = where(User::getId).in(ids);
        ids.add(2L);
        assertThat(idsThatMeet(condition)).containsExactly(1L);
    }

    @Test
    void conditionOnASupertypeCombinesWithOneOnItsSubtype() {
        Condition<Post> both = where(TenantOwned::getTenantId).is(10L).and(BY_ANN);
        Condition<Article> either = Condition.never().or(both);
        assertThat(either.test(new Article(ANN))).isTrue();
        assertThat(either.test(new Article(BEN))).isFalse();
    }

    @Test
    void falseConditionDeniesWithItsOwnOtherwise() {
        assertThat(decisionBy(PUBLISHED.otherwise(FIRST))).isEqualTo(FIRST);
        assertThat(decisionBy(Condition.never().otherwise(FIRST))).isEqualTo(FIRST);
        assertThat(decisionBy(PUBLISHED.otherwise(FIRST).and(LOCKED).otherwise(SECOND)))
                .isEqualTo(SECOND);
        assertThat(decisionBy(BY_ANN.otherwise(FIRST)).allowed()).isTrue();
    }

    @Test
    void andDeniesWithTheOtherwiseOfItsFirstFalsePart() {
        assertThat(decisionBy(PUBLISHED.otherwise(FIRST).and(LOCKED.otherwise(SECOND))))
                .isEqualTo(FIRST);
        assertThat(decisionBy(BY_ANN.otherwise(FIRST).and(LOCKED.otherwise(SECOND))))
                .isEqualTo(SECOND);
        assertThat(decisionBy(PUBLISHED.and(LOCKED.otherwise(SECOND)))).isEqualTo(Decision.deny());
        assertThat(decisionBy(BY_ANN.and(BY_ANN).otherwise(FIRST).and(LOCKED))).isEqualTo(Decision.deny());
    }

    @Test
    void orAndNegationTakeNoReasonFromTheirParts() {
        assertThat(decisionBy(PUBLISHED.otherwise(FIRST).or(LOCKED))).isEqualTo(Decision.deny());
        assertThat(decisionBy(PUBLISHED.otherwise(FIRST).or(Condition.never()))).isEqualTo(Decision.deny());
        assertThat(decisionBy(BY_ANN.otherwise(FIRST).negate())).isEqualTo(Decision.deny());
    }

    @Test
    void otherwiseCannotAllow() {
        assertThatIllegalArgumentException().isThrownBy(() -> PUBLISHED.otherwise(Decision.allow()));
    }

    private static Decision decisionBy(Condition<Post> condition) {
        return gateOf(condition).inspect("view", new Post(ANN));
    }

    private static Gate gateOf(Condition<Post> condition) {
        return Gate.builder()
                .defineCondition("view", User.class, Post.class, user -> condition)
                .build()
                .forUser(ANN);
    }

    @Test
    void readsAsTheRuleDoesAndExplainShowsIt() {
        Condition<Post> condition = PUBLISHED
                .or(BY_ANN.and(LOCKED.negate()))
                .or(Condition.whereAny(Post::getReviewers, where(User::getId).in(List.of(1L, 2L))));
        String text = "Post.published is true or (Post.author.id is 1 and not (Post.locked is true))"
                + " or any of Post.reviewers has (User.id in [1, 2])";
        assertThat(condition).hasToString(text);
        assertThat(gateOf(condition).explain("view", new Post(BEN)).toString())
                .contains("denied (403), since it needs: " + text);
    }

    @Test
    void textStaysOnOneLineAndShowsNoObjectsContent() {
        assertThat(where(Post::getTitle).is("a\nb").toString()).doesNotContain("\n");
        assertThat(where(Post::getAuthor).is(ANN)).hasToString("Post.author is a User");
    }

    @Test
    void treeCanBeWalked() {
        Condition.Or<Post> or = (Condition.Or<Post>) PUBLISHED.or(LOCKED).or(BY_ANN.negate());
        assertThat(or.parts()).containsExactly(PUBLISHED, LOCKED, BY_ANN.negate());
        Condition.Comparison<Post> last =
                (Condition.Comparison<Post>) ((Condition.Not<Post>) or.parts().get(2)).negated();
        assertThat(last.property().names()).containsExactly("author", "id");
        assertThat(last.property().type()).isEqualTo(Long.class);
        assertThat(last.operator()).isEqualTo(Condition.Operator.IS);
        assertThat(last.operands()).containsExactly(1L);
    }

    @Test
    void nullOperandIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> where(User::getId).is(null))
                .withMessageContaining("isNull()");
        assertThatIllegalArgumentException().isThrownBy(() -> where(User::getId).atMost(null));
        assertThatIllegalArgumentException().isThrownBy(() -> where(User::getId).in((List<Long>) null));
        assertThatIllegalArgumentException().isThrownBy(() -> where(User::getId).in(Arrays.asList(1L, null)));
    }

    @Test
    void operandOfAnotherTypeIsRefused() {
        Property<User, Object> id = where(User::getId);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> id.is(1))
                .withMessageContainingAll("User.id", "Long", "Integer");
        assertThatIllegalArgumentException().isThrownBy(() -> id.in(List.of(1L, "2")));
    }

    @Test
    void propertyWithNoOrderIsRefusedWhateverTheOperand() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> where(Post::getAuthor).atMost(ANN))
                .withMessageContaining("no order");
        Property<Box<Number>, Number> number = where(Box::value);
        assertThatIllegalArgumentException().isThrownBy(() -> number.atMost(1)).withMessageContaining("no order");
    }

    @Test
    void tenThousandValuesWork() {
        Condition<User> many =
                where(User::getId).in(LongStream.range(2, 10_002).boxed().toList());
        assertThat(idsThatMeet(many)).containsExactly(2L, 3L);
        assertThat(many.toString()).endsWith("9990 more]");
    }

    @Test
    void thousandChainedOrsWorkFromEitherSide() {
        Condition<User> left = Condition.never();
        Condition<User> right = Condition.never();
        for (long id = 1002; id > 2; id--) {
            left = left.or(where(User::getId).is(id));
            right = where(User::getId).is(id).or(right);
        }
        assertThat(idsThatMeet(left)).containsExactly(3L);
        assertThat(idsThatMeet(right)).containsExactly(3L);
        assertThat(left.toString()).endsWith("or 990 more");
    }

    @Test
    void nestingPastTheLimitIsRefusedWithAMessage() {
        List<UnaryOperator<Condition<Post>>> ways = List.of(
                Condition::negate,
                inner -> inner.or(LOCKED).and(BY_ANN),
                inner -> inner.and(LOCKED).otherwise(FIRST));
        for (UnaryOperator<Condition<Post>> deeper : ways) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> repeat(100_000, deeper))
                    .withMessageContaining("64 levels");
        }
        Condition<Post> deepest = repeat(Condition.MAX_DEPTH - 1, Condition::negate);
        assertThat(deepest.test(new Post(ANN))).isTrue();
        assertThat(deepest).isEqualTo(repeat(Condition.MAX_DEPTH - 1, Condition::negate));
    }

    @Test
    void sizePastTheLimitIsRefusedWithAMessage() {
        assertThat(repeat(Condition.MAX_SIZE - 1, chain -> chain.or(LOCKED)).test(new Post(ANN)))
                .isFalse();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> repeat(Condition.MAX_SIZE, chain -> chain.or(LOCKED)))
                .withMessageContaining("5000");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> repeat(30, half -> half.or(half.negate())))
                .withMessageContaining("5000");
    }

    private static Condition<Post> repeat(int times, UnaryOperator<Condition<Post>> step) {
        Condition<Post> condition = PUBLISHED;
        for (int i = 0; i < times; i++) {
            condition = step.apply(condition);
        }
        return condition;
    }

    @Test
    void negationOfAlwaysAllowsNobodyAndThatOfNeverEverybody() {
        assertThat(decisionBy(Condition.<Post>always().negate()).allowed()).isFalse();
        assertThat(decisionBy(Condition.<Post>never().negate()).allowed()).isTrue();
    }

    @Test
    @SuppressWarnings("ArrayRecordComponent")
    void zonedMomentsDatesFloatsAndBytesCompareByTheirValue() {
        record Reading(ZonedDateTime at, Date day, double level, float ratio, byte[] digest) {}
        Instant noon = Instant.parse("2030-01-01T12:00:00Z");
        Reading reading = new Reading(
                ZonedDateTime.parse("2030-01-01T14:00+02:00"), Date.from(noon), -0.0, -0.0f, new byte[] {1, 2});

        assertThat(List.of(
                        where(Reading::at).is(ZonedDateTime.parse("2030-01-01T12:00Z")),
                        where(Reading::day).is(java.sql.Timestamp.from(noon)),
                        where(Reading::day).is(new java.sql.Date(noon.toEpochMilli())),
                        where(Reading::level).is(0.0),
                        where(Reading::ratio).is(0.0f),
                        where(Reading::digest).is(new byte[] {1, 2})))
                .allMatch(condition -> condition.test(reading));
        assertThat(List.of(
                        where(Reading::at).greaterThan(ZonedDateTime.parse("2030-01-01T12:00Z")),
                        where(Reading::day).is(java.sql.Timestamp.from(noon.plusNanos(1))),
                        where(Reading::level).lessThan(0.0),
                        where(Reading::ratio).lessThan(0.0f),
                        where(Reading::digest).is(new byte[] {1, 3})))
                .noneMatch(condition -> condition.test(reading));
    }

    @Test
    void conditionsAreEqualOnlyOnTheSameProperty() {
        assertThat(where(Post::isLocked).is(true))
                .isEqualTo(LOCKED)
                .hasSameHashCodeAs(LOCKED)
                .isNotEqualTo(PUBLISHED);
        assertThat(where(User::getId).is(1L)).isNotEqualTo(BY_ANN);
    }

    @Test
    void textShowsConstantsTextsAndEnums() {
        record Shift(DayOfWeek day) {}

        assertThat(Condition.always()).hasToString("always");
        assertThat(Condition.never()).hasToString("never");
        assertThat(where(Post::getTitle).is("Hello")).hasToString("Post.title is \"Hello\"");
        assertThat(where(Shift::day).is(DayOfWeek.MONDAY)).hasToString("Shift.day is MONDAY");
        assertThat(where(User::getId)
                        .in(LongStream.range(0, 10).boxed().toList())
                        .toString())
                .endsWith("8, 9]");
    }

    @Test
    void chainedAndsStayFlatUpToTheSizeLimit() {
        assertThat(((Condition.And<Post>) PUBLISHED.and(LOCKED).and(BY_ANN)).parts())
                .containsExactly(PUBLISHED, LOCKED, BY_ANN);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> repeat(Condition.MAX_SIZE, chain -> chain.and(LOCKED)))
                .withMessageContaining("5000");
    }

    @Test
    void conditionsThatDifferInAnyPartAreNotEqual() {
        assertThat(List.of(
                        where(User::getId).is(1L),
                        where(User::getId).is(2L),
                        where(User::getId).atMost(2L),
                        PUBLISHED.and(LOCKED),
                        PUBLISHED.and(BY_ANN),
                        PUBLISHED.or(LOCKED),
                        PUBLISHED.or(BY_ANN),
                        Condition.whereAny(
                                Post::getReviewers, where(User::getId).is(1L)),
                        Condition.whereAny(
                                Post::getReviewers, where(User::getId).is(2L))))
                .doesNotHaveDuplicates();
    }

    @Test
    void whoeverWalksTheTreeCanTellAlwaysFromNever() {
        Condition.Constant<Post> always = (Condition.Constant<Post>) Condition.<Post>always();
        Condition.Constant<Post> never = (Condition.Constant<Post>) Condition.<Post>never();

        assertThat(always.value()).isTrue();
        assertThat(never.value()).isFalse();
    }

    @Test
    void negationsOfDifferentConditionsAreNotEqual() {
        assertThat(PUBLISHED.negate()).isEqualTo(PUBLISHED.negate()).isNotEqualTo(LOCKED.negate());
    }
}
