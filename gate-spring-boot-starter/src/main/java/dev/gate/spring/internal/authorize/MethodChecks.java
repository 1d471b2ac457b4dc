package dev.gate.spring.internal.authorize;

import dev.gate.Gate;
import dev.gate.internal.batch.Batch;
import dev.gate.spring.GateDeniedException;
import dev.gate.spring.internal.authorize.transport.AuthorizedParameter;
import dev.gate.spring.internal.authorize.transport.CustomResolvers;
import dev.gate.spring.internal.authorize.transport.GraphQlTransport;
import dev.gate.spring.internal.authorize.transport.MethodDescription;
import dev.gate.spring.internal.authorize.transport.Transports;
import dev.gate.spring.internal.bindings.Bindings;
import dev.gate.spring.internal.bindings.BoundModels;
import dev.gate.spring.internal.identity.SecurityLogins;
import dev.gate.spring.internal.model.LoadedModels;
import dev.gate.spring.internal.model.ModelLoader;
import dev.gate.spring.internal.observability.audit.Denials;
import dev.gate.spring.internal.startup.WholeApplication;
import dev.gate.spring.internal.startup.WiringException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.core.MethodClassKey;
import org.springframework.util.function.SingletonSupplier;

/** The checks of each guarded method, worked out once. Other beans are fetched late, since policies may need any. */
public final class MethodChecks {

    private static final int RECENT = 1 << 12;

    private final AuthorizedClasses classes;
    private final Transports transports;
    private final Supplier<WholeApplication> application;
    private final Supplier<Gate> gate;
    private final Supplier<RuleIndex> rules;
    private final Bindings bindings;
    private final Supplier<Denials> denials;
    private final Supplier<SecurityLogins> logins;
    private final ModelSource stored;
    private final Enforcement enforcement;
    private final Map<MethodClassKey, Checks> resolved = new ConcurrentHashMap<>();

    // A proxy passes the same Method object on every call, which is quicker to find than an equal one. Entries are
    // immutable and may replace each other, so this needs no lock and cannot grow.
    private final @Nullable Call[] recent = new Call[RECENT];

    @SuppressWarnings("ThreadLocalUsage") // One for each application context.
    private final ThreadLocal<@Nullable EarlyChecks> early = new ThreadLocal<>();

    public MethodChecks(AuthorizedClasses classes, Bindings bindings, ListableBeanFactory beans) {
        this.classes = classes;
        this.transports = new Transports(beans.getBeanProvider(CustomResolvers.class));
        this.application = SingletonSupplier.of(() -> WholeApplication.of(beans));
        this.gate = SingletonSupplier.of(() -> beans.getBean(Gate.class));
        this.rules = SingletonSupplier.of(() -> new RuleIndex(gate.get().rules()));
        this.bindings = bindings;
        this.denials = SingletonSupplier.of(() -> beans.getBean(Denials.class));
        this.logins = SingletonSupplier.of(() -> beans.getBean(SecurityLogins.class));
        this.stored = this::loadAnew;
        this.enforcement = new Enforcement(gate, bindings, denials);
    }

    public Gate gate() {
        return gate.get();
    }

    public Denials denials() {
        return denials.get();
    }

    public SecurityLogins logins() {
        return logins.get();
    }

    public ModelLoader loader() {
        return bindings.loader();
    }

    public Bindings bindings() {
        return bindings;
    }

    public RuleIndex rules() {
        return rules.get();
    }

    public Transports transports() {
        return transports;
    }

    /** Throws a {@link WiringException} if one of the method's annotations cannot work. */
    public List<Requirement> of(Method method, Class<?> beanClass) {
        return checksOfCall(method, beanClass).requirements();
    }

    /** Empty if one of the method's annotations cannot work, which is reported as a fault elsewhere. */
    public Optional<List<Requirement>> ifValid(Method method, Class<?> beanClass) {
        Checks checks = checksOf(classes.of(beanClass), method);
        return checks.faults().isEmpty() ? Optional.of(checks.requirements()) : Optional.empty();
    }

    public List<AuthorizedParameter> parametersOf(Method method, Class<?> beanClass) {
        return transports.describe(method, beanClass).parameters();
    }

    /** For when the argument resolvers change, since they decide who fills a parameter. */
    public void clearCache() {
        transports.clearCache();
        resolved.clear();
        Arrays.fill(recent, null);
    }

    @SuppressWarnings("ReferenceEquality")
    private Checks checksOfCall(Method method, Class<?> beanClass) {
        int slot = System.identityHashCode(method) & (RECENT - 1);
        Call call = recent[slot];
        if (call == null || call.method() != method || call.beanClass() != beanClass) {
            Checks checks = checksOf(classes.of(beanClass), method);
            if (!checks.faults().isEmpty()) {
                throw new WiringException(checks.faults());
            }
            call = new Call(method, beanClass, checks);
            recent[slot] = call;
        }
        return call.checks();
    }

    /** The requirements of the annotations that can work. Each of the others is a fault. */
    List<Requirement> resolve(AuthorizedClass owner, Method method, Consumer<String> faults) {
        Checks checks = checksOf(owner, method);
        checks.faults().forEach(faults);
        return checks.requirements();
    }

    private Checks checksOf(AuthorizedClass owner, Method method) {
        // Resolving may create beans that come back here, which computeIfAbsent forbids.
        MethodClassKey key = new MethodClassKey(method, owner.type());
        Checks checks = resolved.get(key);
        if (checks == null) {
            checks = workOut(owner, method);
            if (checks.faults().isEmpty()) {
                resolved.put(key, checks);
            }
        }
        return checks;
    }

    private Checks workOut(AuthorizedClass owner, Method method) {
        Method specific = owner.specific(method);
        MethodDescription description = transports.describe(specific, owner.type());
        List<Requirement> requirements = new ArrayList<>();
        List<String> faults = new ArrayList<>();
        boolean loads = false;
        for (Declaration declaration : owner.declarations(method)) {
            MethodInputs inputs = new MethodInputs(owner, specific, description, declaration);
            try {
                Requirement requirement =
                        new RequirementResolver(gate.get(), rules.get(), bindings, application.get(), inputs).resolve();
                if (!requirements.contains(requirement)) {
                    requirements.add(requirement);
                }
                loads |= requirement.id() != null;
            } catch (WiringException e) {
                faults.add(String.valueOf(e.getMessage()));
            }
        }
        List<AuthorizedParameter> parameters = description.parameters();
        List<AuthorizedParameter> sent =
                loads ? parameters.stream().filter(AuthorizedParameter::sent).toList() : List.of();
        boolean isHandler = !description.variablesByPath().isEmpty();
        return new Checks(
                List.copyOf(requirements),
                faults,
                isHandler,
                !sent.isEmpty() && GraphQlTransport.isCalled(specific),
                sent);
    }

    /** Makes those of a call's checks that have not just been made for it. */
    void enforceAll(Method method, Class<?> beanClass, @Nullable Object[] arguments) {
        Checks checks = checksOfCall(method, beanClass);
        List<Requirement> requirements = checks.requirements();
        EarlyChecks made = checks.isHandler() ? early.get() : null;
        if (made != null && made.finish(method, beanClass, requirements, arguments)) {
            return;
        }
        if (requirements.size() < 2) {
            enforceInOrder(checks, arguments);
            return;
        }
        asOneBatch(requirements, arguments, () -> enforceInOrder(checks, arguments));
    }

    /** Makes a call's checks, with the models of the given source. */
    public void enforceAll(List<Requirement> requirements, @Nullable Object[] arguments, ModelSource models) {
        asOneBatch(requirements, arguments, () -> requirements.forEach(each -> enforce(each, arguments, models)));
    }

    /** So that the first check flushes no change of a model that a later one is about. */
    private static void asOneBatch(List<Requirement> requirements, @Nullable Object[] arguments, Runnable checks) {
        List<@Nullable Object> models = new ArrayList<>();
        requirements.forEach(requirement -> requirement.parameters().forEach(index -> models.add(arguments[index])));
        Batch.run(models, checks);
    }

    /** The ids by which a check will ask the source for its models. */
    public List<@Nullable Object> idsOf(Requirement requirement, @Nullable Object[] arguments, ModelSource models) {
        return enforcement.idsOf(requirement, arguments, models);
    }

    private void enforceInOrder(Checks checks, @Nullable Object[] arguments) {
        List<Requirement> requirements = checks.requirements();
        if (checks.sent().isEmpty()) {
            for (int i = 0; i < requirements.size(); i++) {
                enforce(requirements.get(i), arguments, stored);
            }
        } else {
            LoadedModels loaded = new LoadedModels(loader());
            requirements.forEach(requirement -> enforce(requirement, arguments, outsideAPath(loaded)::load));
            for (AuthorizedParameter sent : checks.sent()) {
                IdPath.contentsOf(arguments[sent.index()])
                        .forEach(each -> loaded.refuseAnotherRow(each, checks.isGraphQl()));
            }
        }
    }

    private List<Object> loadAnew(Class<?> model, List<@Nullable Object> keys) {
        return outsideAPath(new LoadedModels(loader())).load(model, keys);
    }

    private BoundModels outsideAPath(LoadedModels loaded) {
        return new BoundModels(bindings, loaded, BoundModels.Path.NONE);
    }

    /** Returns if the gate allows, and throws {@link GateDeniedException} if not. */
    public void enforce(Requirement requirement, @Nullable Object[] methodArguments, ModelSource models) {
        enforcement.enforce(requirement, methodArguments, models);
    }

    /** What has been checked for the handler that this thread is about to call. */
    public @Nullable EarlyChecks early() {
        return early.get();
    }

    public void setEarly(@Nullable EarlyChecks checks) {
        early.set(checks);
    }

    /**
     * What a call of one method needs.
     *
     * @param sent the objects that a sender fills beside an id, which must not name another row than the loaded one
     */
    private record Checks(
            List<Requirement> requirements,
            List<String> faults,
            boolean isHandler,
            boolean isGraphQl,
            List<AuthorizedParameter> sent) {}

    private record Call(Method method, Class<?> beanClass, Checks checks) {}
}
