package dev.gate;

import static java.util.Objects.requireNonNull;

import dev.gate.internal.api.ApiAccess;
import dev.gate.internal.api.CheckKind;
import dev.gate.internal.api.Trace;
import dev.gate.internal.arguments.Proxies;
import dev.gate.internal.callers.Caller;
import dev.gate.internal.callers.Callers;
import dev.gate.internal.callers.ResolvedUsers;
import dev.gate.internal.gate.DefaultGate;
import dev.gate.internal.names.Names;
import dev.gate.internal.plan.GateConfig;
import dev.gate.internal.plan.Warnings;
import dev.gate.internal.registration.MethodReader;
import dev.gate.internal.registration.Registry;
import dev.gate.internal.rules.Callback;
import dev.gate.internal.rules.Callback.Reads;
import dev.gate.internal.rules.HidingRule;
import dev.gate.internal.rules.Owner;
import dev.gate.internal.rules.Owners;
import dev.gate.internal.rules.Restriction;
import dev.gate.internal.rules.RuleBook;
import dev.gate.internal.rules.Signature;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Collects rules and hooks for a {@link Gate}. A mistake throws {@link IllegalArgumentException} from the call that
 * makes it. A builder is not thread-safe, and changing it does not change the gates that it has built.
 *
 * <p>A callback that names a user type runs only for users of that type. One that takes only the {@link Check} runs for
 * everybody, guests too. Returning {@code null} is no opinion.
 */
public final class GateBuilder {

    private static final ApiAccess API = new Access();

    private final Registry registry = new Registry();
    private final List<Owner> owners = new ArrayList<>();
    private final List<Restriction> restrictions = new ArrayList<>();
    private final Set<HidingRule> hidings = new LinkedHashSet<>();
    private final List<Callback> before = new ArrayList<>();
    private final List<Callback> after = new ArrayList<>();
    private final List<Consumer<? super GateEvaluated>> listeners = new ArrayList<>();
    private final List<Tally> tallies = new ArrayList<>();
    private Logins logins = new ResolvedUsers(guard -> null);
    private @Nullable String loginsFixedBecause;
    private Supplier<? extends Supplier<?>> threadLogin = () -> Optional::empty;
    private Proxies proxies = Proxies.STANDARD;
    private Predicate<Method> ignored = method -> false;
    private Function<Class<?>, Collection<Class<?>>> subtypes = type -> List.of();
    private final List<Consumer<List<String>>> faultTakers = new ArrayList<>();
    private Consumer<Class<?>> onRestriction = type -> {};
    private Decision defaultDenial = Decision.deny();
    private BiFunction<Check, Decision, ? extends RuntimeException> exception = AuthorizationException::new;

    GateBuilder() {}

    /**
     * Says who is calling. The resolver gets the guard's name, or {@code null} for the current guard, and returns
     * {@code null} for a guest. Without one, everybody is a guest.
     */
    public GateBuilder userResolver(Function<@Nullable String, @Nullable Object> resolver) {
        return logins(new ResolvedUsers(requireNonNull(resolver, "resolver")));
    }

    /** Lets the public methods of an object answer for a model and its subtypes. */
    public GateBuilder policy(Class<?> model, Object policy) {
        if (policy instanceof Class<?> type) {
            throw new IllegalArgumentException(
                    "The policy must be an instance of " + Names.of(type) + ", not the class.");
        }
        return policy(model, requireNonNull(proxies.unwrap(policy), "policy").getClass(), () -> policy);
    }

    /**
     * Registers a policy that is fetched only when one of its methods is first needed. The methods are read from
     * {@code policyType}; the supplier may give a proxy for it, and should give the same object every time.
     */
    public GateBuilder policy(Class<?> model, Class<?> policyType, Supplier<?> policy) {
        requireNonNull(model, "model");
        registry.addPolicy(model, reader().policy(model, policyType, requireNonNull(policy, "policy")));
        return this;
    }

    /** Defines an ability that depends on the user alone. */
    public <U> GateBuilder define(String ability, Class<U> userType, Predicate<? super U> rule) {
        requireNonNull(rule, "rule");
        return define(ability, Signature.of(userType), Reads.NOTHING, (U user, Object nothing) -> rule.test(user));
    }

    /** Defines an ability on a model. */
    public <U, M> GateBuilder define(
            String ability, Class<U> userType, Class<M> modelType, BiPredicate<? super U, ? super M> rule) {
        requireNonNull(rule, "rule");
        return define(
                ability,
                Signature.of(userType, modelType),
                Reads.ARGUMENTS,
                (U user, M model) -> rule.test(user, model));
    }

    /** Defines an ability on a model that can give a reason, or have no opinion. */
    public <U, M> GateBuilder defineDecision(
            String ability,
            Class<U> userType,
            Class<M> modelType,
            BiFunction<? super U, ? super M, @Nullable Decision> rule) {
        requireNonNull(rule, "rule");
        return define(ability, Signature.of(userType, modelType), Reads.ARGUMENTS, rule);
    }

    /** Defines an ability that reads whatever arguments it needs from the check. */
    public <U> GateBuilder defineDecision(
            String ability, Class<U> userType, BiFunction<? super U, Check, @Nullable Decision> rule) {
        return define(ability, Signature.of(userType), Reads.CHECK, requireNonNull(rule, "callback"));
    }

    /** Defines an ability for everybody, guests too. */
    public GateBuilder defineDecision(String ability, Function<Check, @Nullable Decision> rule) {
        return define(ability, Signature.EVERYBODY, Reads.CHECK, withCheck(rule));
    }

    /**
     * Defines an ability that a method answers, shaped as a policy's method is. The object is fetched when it is first
     * needed, and may be a proxy for {@code targetType}.
     */
    public GateBuilder defineMethod(String ability, Class<?> targetType, Method method, Supplier<?> target) {
        registry.define(reader().ability(name(ability), targetType, method, target), logins.loginType());
        return this;
    }

    /** Defines an ability by a condition, which serves {@link Gate#scope} too. */
    public <U, M> GateBuilder defineCondition(
            String ability,
            Class<U> userType,
            Class<M> modelType,
            Function<? super U, ? extends @Nullable Condition<? super M>> rule) {
        requireNonNull(rule, "rule");
        return define(
                ability,
                Signature.of(userType, modelType),
                false,
                true,
                Reads.NOTHING,
                (U user, Object nothing) -> rule.apply(user));
    }

    /** Defines an ability that the model's {@link #owner} has. It serves {@link Gate#scope} too. */
    public GateBuilder defineOwned(String ability, Class<?> userType, Class<?> modelType) {
        return define(ability, Signature.of(userType, modelType), true, false, Reads.NOTHING, (user, nothing) -> true);
    }

    /** Defines an ability that the model's {@link #owner} has if the rule allows as well. */
    public <U, M> GateBuilder defineOwned(
            String ability, Class<U> userType, Class<M> modelType, BiPredicate<? super U, ? super M> rule) {
        requireNonNull(rule, "rule");
        return define(
                ability,
                Signature.of(userType, modelType),
                true,
                false,
                Reads.ARGUMENTS,
                (U user, M model) -> rule.test(user, model));
    }

    /**
     * Says that a user owns the models, of this type and its subtypes, whose key equals the user's. A null key owns nothing.
     *
     * @param abilities the abilities that this key is for; with none, all that have no key of their own
     */
    public <M, U> GateBuilder owner(
            Class<M> modelType, Getter<M, ?> modelKey, Class<U> userType, Getter<U, ?> userKey, String... abilities) {
        return owner(modelType, Property.<M, Object>of(modelKey), userType, userKey, abilities);
    }

    /** The same for a key behind a relation, such as {@code Condition.where(Post::getAuthor).then(User::getId)}. */
    public <M, U> GateBuilder owner(
            Class<M> modelType,
            Property<? super M, ?> modelKey,
            Class<U> userType,
            Getter<U, ?> userKey,
            String... abilities) {
        Set<String> names = Stream.of(abilities).map(GateBuilder::name).collect(Collectors.toUnmodifiableSet());
        Owner owner = new Owner(
                requireNonNull(modelType, "modelType"), modelKey, requireNonNull(userType, "userType"), userKey, names);
        Owners.requireNew(owner, owners);
        logins.identifiedByKey(userType);
        owners.add(owner);
        return this;
    }

    /**
     * Adds a condition that every argument of this type must meet, and every row of its scopes, for guests too. No hook
     * overrides it. It denies with its {@code otherwise}, else as not found; so does {@code null}.
     */
    public <T> GateBuilder restrict(
            Class<T> type, Function<Check, ? extends @Nullable Condition<? super T>> restriction) {
        onRestriction.accept(type);
        restrictions.add(new Restriction(
                type,
                requireNonNull(restriction, "restriction"),
                "restriction on " + Names.of(type) + " at " + callSite()));
        return this;
    }

    /**
     * Hides an instance of this type, or of a subtype, from a user who lacks the ability on it. Every ability on it but
     * {@code create} is then denied as not found, whatever a hook for that other ability says, and scopes leave it out.
     * Only a check's first argument is looked at. The checks of this type that the ability's own rule makes are not hidden.
     */
    public GateBuilder hideUnless(Class<?> type, String ability) {
        hidings.add(new HidingRule(requireNonNull(type, "type"), name(ability)));
        return this;
    }

    /** Adds a hook that runs before the rule. The first hook with an opinion decides. */
    public <U> GateBuilder before(Class<U> userType, BiFunction<? super U, Check, @Nullable Decision> hook) {
        return hook(before, "before", Signature.of(userType), requireNonNull(hook, "callback"));
    }

    /** Adds a hook that runs before the rule, for everybody. */
    public GateBuilder before(Function<Check, @Nullable Decision> hook) {
        return hook(before, "before", Signature.EVERYBODY, withCheck(hook));
    }

    /** Adds a hook that runs after the rule. It can fill in a missing opinion, but never change one. */
    public <U> GateBuilder after(Class<U> userType, AfterHook<? super U> hook) {
        requireNonNull(hook, "hook");
        return hook(
                after,
                "after",
                Signature.of(userType),
                (U user, Callback.Review review) -> hook.apply(user, review.check(), review.soFar()));
    }

    /** Adds a hook that runs after the rule, for everybody. Its decision is null while there is no opinion. */
    public GateBuilder after(BiFunction<Check, @Nullable Decision, @Nullable Decision> hook) {
        requireNonNull(hook, "hook");
        return hook(
                after,
                "after",
                Signature.EVERYBODY,
                (Object user, Callback.Review review) -> hook.apply(review.check(), review.soFar()));
    }

    /** Adds a listener for every check that reaches a decision. What it throws reaches the caller of the check. */
    public GateBuilder listener(Consumer<? super GateEvaluated> listener) {
        listeners.add(requireNonNull(listener, "listener"));
        return this;
    }

    /** Adds a counter of every check that reaches a decision. */
    public GateBuilder tally(Tally tally) {
        tallies.add(requireNonNull(tally, "tally"));
        return this;
    }

    /** Sets the denial that stands in for {@code false} and for no opinion, but not for {@link Decision#deny()}. */
    public GateBuilder defaultDenial(Decision denial) {
        if (denial.allowed()) {
            throw new IllegalArgumentException(
                    "The default denial must deny, but it allows. Use Decision.deny(..) or Decision.denyAsNotFound().");
        }
        this.defaultDenial = denial;
        return this;
    }

    /** For frameworks: takes the place of {@link #userResolver}. Call it before adding rules. */
    public GateBuilder logins(Logins logins) {
        if (loginsFixedBecause != null) {
            throw new IllegalArgumentException(
                    "userResolver(..) and logins(..) cannot be used here. " + loginsFixedBecause);
        }
        this.logins = requireNonNull(logins, "logins");
        return this;
    }

    /**
     * For frameworks: makes later calls of {@link #userResolver} and {@link #logins} throw.
     *
     * @param reason ends the exception's message, and should name the way to go instead
     */
    public GateBuilder fixLogins(String reason) {
        this.loginsFixedBecause = requireNonNull(reason, "reason");
        return this;
    }

    /**
     * For frameworks: lets the gate notice that a thread's login changes inside a check under {@link Gate#forUser} or
     * {@link Gate#forGuard}. A nested check is then for the new login, and not for the outer user.
     *
     * @param snapshot gives a handle on the login that the thread has now, without loading it. The login is unchanged if
     *     two handles are the same object or supply equal values.
     */
    public GateBuilder watchThreadLogin(Supplier<? extends Supplier<?>> snapshot) {
        this.threadLogin = requireNonNull(snapshot, "snapshot");
        return this;
    }

    /** For frameworks: sets what {@link Gate#authorize} throws for a denied check. */
    public <E extends RuntimeException & Denial> GateBuilder denialException(BiFunction<Check, Decision, E> exception) {
        this.exception = requireNonNull(exception, "exception");
        return this;
    }

    /**
     * For frameworks: has a model, user or policy of the marker type count as the object that it stands for. Call it
     * before adding policies.
     */
    public <P> GateBuilder unwrapProxies(Class<P> marker, Function<? super P, ?> target) {
        this.proxies = proxies.with(requireNonNull(marker, "marker"), requireNonNull(target, "target"));
        return this;
    }

    /** For frameworks: hears of the type of each restriction that is added from now on. */
    public GateBuilder onRestriction(Consumer<Class<?>> listener) {
        this.onRestriction = onRestriction.andThen(listener);
        return this;
    }

    /** For frameworks: names public methods of policies that are no rules. Call it before adding policies. */
    public GateBuilder ignoreMethods(Predicate<Method> callbacks) {
        registry.policyMethod(callbacks).ifPresent(rule -> {
            throw new IllegalArgumentException(rule + " is a rule already, so it cannot be ignored. "
                    + "Call ignoreMethods(..) before adding its policy, or make the method private.");
        });
        this.ignored = ignored.or(callbacks);
        return this;
    }

    /**
     * For frameworks: tells {@link Gate#scope} which subclasses the rows of a type may have. Without it a scope knows of
     * those that rules name, and of a sealed type's. Several calls add up.
     */
    public GateBuilder subtypes(Function<Class<?>, Collection<Class<?>>> subtypes) {
        requireNonNull(subtypes, "subtypes");
        Function<Class<?>, Collection<Class<?>>> earlier = this.subtypes;
        this.subtypes = type -> Stream.concat(earlier.apply(type).stream(), subtypes.apply(type).stream())
                .toList();
        return this;
    }

    /**
     * For frameworks: takes the faults that {@link #build} would throw, to report them with others. If it returns, the
     * gate lists its rules but denies everything. Several calls add up.
     */
    public GateBuilder onFaults(Consumer<List<String>> faults) {
        faultTakers.add(requireNonNull(faults, "faults"));
        return this;
    }

    /**
     * Builds a gate from what has been added so far.
     *
     * @throws IllegalArgumentException if a rule needs ownership that no {@link #owner} defines, an owner names an
     *     ability that no owned rule of its model has, or {@link #hideUnless} names one that no rule answers
     */
    public Gate build() {
        RuleBook book = registry.toRuleBook();
        Owners known = new Owners(owners);
        List<String> found = new ArrayList<>(known.faults(book.rules()));
        hidings.forEach(hiding -> hiding.fault(book.lookup()).ifPresent(found::add));
        List<Callback> first = before;
        if (!found.isEmpty()) {
            if (faultTakers.isEmpty()) {
                throw new IllegalArgumentException(String.join("\n", found));
            }
            faultTakers.forEach(taker -> taker.accept(List.copyOf(found)));
            first = List.of(Callback.of(
                    "a gate with faults", null, Signature.EVERYBODY, Reads.CHECK, withCheck(check -> Decision.deny())));
        }
        GateConfig config = new GateConfig(
                API,
                new Callers(logins, threadLogin, proxies),
                book,
                List.copyOf(restrictions),
                List.copyOf(hidings),
                List.copyOf(first),
                List.copyOf(after),
                List.copyOf(listeners),
                List.copyOf(tallies),
                known,
                proxies,
                defaultDenial,
                exception,
                subtypes,
                new Warnings(book));
        return new DefaultGate(config);
    }

    private GateBuilder define(String ability, Signature signature, Reads reads, BiFunction<?, ?, ?> body) {
        return define(ability, signature, false, false, reads, body);
    }

    private GateBuilder define(
            String ability,
            Signature signature,
            boolean owned,
            boolean conditional,
            Reads reads,
            BiFunction<?, ?, ?> body) {
        Class<?> model = signature.argumentTypes().stream().findFirst().orElse(null);
        Rule rule = new Rule(name(ability), signature, null, model, callSite(), owned, conditional);
        String source = "ability \"" + rule.ability() + "\" at " + rule.declaredAt();
        registry.define(Callback.of(source, rule, signature, reads, body), logins.loginType());
        return this;
    }

    private GateBuilder hook(List<Callback> hooks, String kind, Signature signature, BiFunction<?, ?, ?> body) {
        hooks.add(Callback.of(
                kind + " hook " + (hooks.size() + 1) + " at " + callSite(), null, signature, Reads.CHECK, body));
        return this;
    }

    private MethodReader reader() {
        return new MethodReader(API, ignored, logins.loginType());
    }

    private static BiFunction<Object, Check, @Nullable Decision> withCheck(
            Function<Check, @Nullable Decision> callback) {
        requireNonNull(callback, "callback");
        return (user, check) -> callback.apply(check);
    }

    private static String name(@Nullable String ability) {
        if (ability == null || ability.isBlank()) {
            throw new IllegalArgumentException("The name of an ability must not be blank.");
        }
        if (!ability.equals(ability.strip())) {
            throw new IllegalArgumentException(
                    "The ability " + Names.quote(ability) + " has white space around its name. Remove it.");
        }
        return Names.camel(ability);
    }

    private static String callSite() {
        return StackWalker.getInstance()
                .walk(frames -> frames.filter(frame -> !frame.getClassName().equals(GateBuilder.class.getName()))
                        .findFirst())
                .map(frame -> frame.getFileName() + ":" + frame.getLineNumber())
                .orElse("an unknown place");
    }

    /** A hook that runs after the rule, for users of one type. */
    @FunctionalInterface
    public interface AfterHook<U> {

        /** Gets the decision so far, null while there is none, and returns an opinion or null. */
        @Nullable
        Decision apply(U user, Check check, @Nullable Decision decision);
    }

    private static final class Access implements ApiAccess {

        @Override
        public Rule rule(
                String ability,
                Signature signature,
                @Nullable Class<?> policyType,
                @Nullable Class<?> modelType,
                String declaredAt,
                boolean owned,
                boolean conditional) {
            return new Rule(ability, signature, policyType, modelType, declaredAt, owned, conditional);
        }

        @Override
        public Check check(CheckKind kind, Caller caller, @Nullable Object given) {
            return new Check(kind, caller, given);
        }

        @Override
        public GateEvaluated event(Check check, Decision decision, Trace trace) {
            return new GateEvaluated(check, decision, trace);
        }

        @Override
        public Decision decide(Condition<?> condition, Object model, Decision fallback, Proxies proxies) {
            return condition.judge(model, fallback, proxies);
        }

        @Override
        public Condition<?> orElse(Condition<?> condition, Decision denial) {
            return condition.orElse(denial);
        }

        @Override
        public Condition<?> scope(Condition<?> rows, boolean empty, Proxies proxies) {
            return (empty ? Condition.neverBecause(rows) : rows).readWith(proxies);
        }

        @Override
        public Check watch(Check check, Runnable onArguments) {
            return check.watchedBy(onArguments);
        }

        @Override
        public boolean isConditional(Rule rule) {
            return rule.isConditional();
        }
    }
}
