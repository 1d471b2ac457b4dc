package dev.gate;

import static dev.gate.Condition.where;
import static dev.gate.Newsroom.ANN;
import static dev.gate.Newsroom.BEN;
import static dev.gate.Newsroom.EVE;
import static dev.gate.Newsroom.OUTSIDER;
import static dev.gate.Newsroom.tenantOf;

import dev.gate.Newsroom.Admin;
import dev.gate.Newsroom.Article;
import dev.gate.Newsroom.Editor;
import dev.gate.Newsroom.Post;
import dev.gate.Newsroom.TenantOwned;
import dev.gate.Newsroom.User;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes gates and rows from a seed. Each callback answers the same whenever it is asked the same. */
final class RandomGates {

    static final List<Object> USERS = Arrays.asList(null, ANN, BEN, EVE, OUTSIDER, new User(null, 10L), new Admin(1L));

    private final Random random;

    RandomGates(long seed) {
        this.random = new Random(seed);
    }

    /** What a callback throws when it fails, as opposed to denying. */
    static final class Failure extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Failure() {
            super(null, null, false, false);
        }
    }

    Gate gate() {
        TokenLogins logins = new TokenLogins();
        sometimes(2, () -> logins.byToken(pick(ANN, BEN, EVE), pick("*", "view", "Post:*", "update", "User:view")));
        GateBuilder builder = logins.builder().owner(Post.class, Post::getAuthorId, User.class, User::getId);
        sometimes(8, () -> builder.owner(Article.class, Article::getEditorId, User.class, User::getId));
        sometimes(3, () -> builder.defaultDenial(Decision.denyAsNotFound("default")));
        sometimes(
                4,
                () -> builder.restrict(
                        TenantOwned.class,
                        check -> where(TenantOwned::getTenantId).is(tenantOf(check))));
        sometimes(6, () -> builder.restrict(Post.class, conditions().compose(Check::user)));
        sometimes(15, () -> builder.restrict(Article.class, conditions().compose(Check::user)));
        sometimes(6, () -> builder.before(decisions().compose(Check::user)));
        sometimes(6, () -> builder.before(Editor.class, (editor, check) -> Decision.allow()));
        sometimes(20, () -> builder.before(check -> isLocked(check) ? Decision.deny("locked") : null));
        Function<Object, Decision> late = decisions();
        sometimes(5, () -> builder.after((check, decision) -> late.apply(check.user())));
        sometimes(
                8,
                () -> builder.after(
                        User.class,
                        (user, check, decision) ->
                                decision != null && decision.allowed() ? late.apply(user) : Decision.allow()));
        sometimes(20, () -> builder.after((check, decision) -> Decision.of(isLocked(check))));
        sometimes(2, () -> define(builder));
        if (random.nextInt(4) > 0) {
            builder.policy(Post.class, policy());
        }
        sometimes(8, () -> builder.policy(Article.class, policy()));
        // A key for an ability needs an owned rule of that name.
        if (builder.build().rules().stream().anyMatch(Rule::isOwned)) {
            sometimes(8, () -> builder.owner(Post.class, Post::getEditorId, Editor.class, Editor::getId, "view"));
        }
        return builder.build();
    }

    Post row() {
        User author = pick(null, ANN, BEN, EVE, OUTSIDER);
        Post row = random.nextInt(3) == 0 ? new Article(author) : new Post(author);
        row.editorId = pick(null, 1L, 2L, 3L);
        row.tenantId = pick(null, 10L, 10L, 10L, 20L);
        row.published = random.nextBoolean();
        row.locked = random.nextBoolean();
        row.reviewers = pick(null, List.of(), List.of(BEN), List.of(ANN, EVE));
        return row;
    }

    private static boolean isLocked(Check check) {
        return check.arguments().get(0) instanceof Post post && post.isLocked();
    }

    private void define(GateBuilder builder) {
        switch (random.nextInt(7)) {
            case 0 -> builder.defineCondition("view", User.class, Post.class, conditions());
            case 1 -> builder.defineCondition("view", User.class, Article.class, conditions());
            case 2 -> builder.defineOwned("view", User.class, Post.class);
            case 3 -> builder.defineOwned("view", User.class, Post.class, (user, post) -> !post.isLocked());
            case 4 -> builder.define("view", User.class, Post.class, (user, post) -> post.isPublished());
            case 5 -> builder.defineDecision("view", decisions().compose(Check::user));
            default -> builder.define("view", Editor.class, editor -> true);
        }
    }

    private Object policy() {
        return switch (random.nextInt(7)) {
            case 0, 1 -> new ByCondition(conditions());
            case 2 -> new OwnedByCondition(conditions());
            case 3 -> new WithBefore(decisions(), conditions());
            case 4 -> new WithConditionBefore(conditions(), decisions());
            case 5 -> new ByDecision(decisions());
            default -> new ByModel();
        };
    }

    private Function<Object, Condition<Post>> conditions() {
        return forEachUser(() -> random.nextInt(6) == 0 ? null : condition(3));
    }

    private Function<Object, Decision> decisions() {
        return forEachUser(
                () -> pick(null, null, null, Decision.allow(), Decision.allow("welcome"), Decision.deny("no")));
    }

    private <A> Function<Object, A> forEachUser(Supplier<A> answers) {
        List<Supplier<A>> byUser = new ArrayList<>();
        while (byUser.size() < USERS.size()) {
            A answer = answers.get();
            int fate = random.nextInt(20);
            byUser.add(() -> switch (fate) {
                case 0 -> throw new AuthorizationException(Decision.denyWithStatus(409, "thrown"));
                case 1 -> throw new Failure();
                default -> answer;
            });
        }
        return user -> byUser.get(USERS.indexOf(user)).get();
    }

    private Condition<Post> condition(int depth) {
        long id = 1L + random.nextInt(3);
        return switch (random.nextInt(depth == 0 ? 6 : 11)) {
            case 0 -> random.nextBoolean() ? Condition.always() : Condition.never();
            case 1 -> where(Post::isPublished).is(random.nextBoolean());
            case 2 -> where(Post::getAuthor).then(User::getId).atLeast(id);
            case 3 -> where(Post::getEditorId).in(List.of(id, 2L));
            case 4 -> where(Post::getEditorId).isNull();
            case 5 -> Condition.whereAny(Post::getReviewers, where(User::getId).is(id));
            case 6 -> condition(depth - 1).and(condition(depth - 1));
            case 7, 8 -> condition(depth - 1).or(condition(depth - 1));
            case 9 -> condition(depth - 1).negate();
            default -> condition(depth - 1).otherwise(Decision.deny("reason " + id));
        };
    }

    private void sometimes(int oneIn, Runnable step) {
        if (random.nextInt(oneIn) == 0) {
            step.run();
        }
    }

    @SafeVarargs
    private <V> V pick(V... choices) {
        return choices[random.nextInt(choices.length)];
    }

    record ByCondition(Function<Object, Condition<Post>> rule) {
        public Condition<Post> view(@Nullable User user) {
            return rule.apply(user);
        }
    }

    @Owned
    record OwnedByCondition(Function<Object, Condition<Post>> rule) {
        public Condition<Post> view(@Nullable User user) {
            return rule.apply(user);
        }
    }

    record WithBefore(Function<Object, Decision> first, Function<Object, Condition<Post>> rule) {
        public Decision before(User user, String ability) {
            return first.apply(user);
        }

        @Owned
        public Condition<Post> view(User user) {
            return rule.apply(user);
        }

        public boolean view(Admin admin) {
            return true;
        }
    }

    record WithConditionBefore(Function<Object, Condition<Post>> first, Function<Object, Decision> rule) {
        public Condition<Post> before(Editor editor, String ability) {
            return first.apply(editor);
        }

        @Owned
        public Decision view(User user) {
            return rule.apply(user);
        }
    }

    record ByDecision(Function<Object, Decision> rule) {
        public Decision view(@Nullable Object user) {
            return rule.apply(user);
        }
    }

    static final class ByModel {
        public boolean view(User user, Post post) {
            return post.isPublished();
        }

        public Boolean view(Editor editor, Article article) {
            return article.isLocked() ? null : Boolean.TRUE;
        }
    }
}
