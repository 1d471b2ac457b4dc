package dev.gate.spring.internal.authorize;

import dev.gate.spring.internal.authorize.transport.AuthorizedParameter;
import dev.gate.spring.internal.authorize.transport.CustomResolvers;
import dev.gate.spring.internal.authorize.transport.WebMethods;

import dev.gate.Gate;
import dev.gate.spring.GateDeniedException;
import dev.gate.spring.internal.model.LoadedModels;
import dev.gate.spring.internal.model.ModelLoader;
import dev.gate.spring.internal.observability.audit.Denials;
import dev.gate.spring.internal.startup.WholeApplication;
import dev.gate.spring.internal.startup.WiringException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
    private final ListableBeanFactory beans;
    private final Supplier<Gate> gate;
    private final Supplier<RuleIndex> rules;
    private final Supplier<ModelLoader> loader;
    private final Supplier<Denials> denials;
    private final ModelSource stored;
    private final Enforcement enforcement;
    private final Map<MethodClassKey, Checks> resolved = new ConcurrentHashMap<>();

    // A proxy passes the same Method object on every call, which is quicker to find than an equal one. Entries are
    // immutable and may replace each other, so this needs no lock and cannot grow.
    private final @Nullable Call[] recent = new Call[RECENT];

    @SuppressWarnings("ThreadLocalUsage") // One for each application context.
    private final ThreadLocal<@Nullable EarlyChecks> early = new ThreadLocal<>();

    public MethodChecks(AuthorizedClasses classes, ListableBeanFactory beans) {
        this.classes = classes;
        this.beans = beans;
        this.gate = SingletonSupplier.of(() -> beans.getBean(Gate.class));
        this.rules = SingletonSupplier.of(() -> new RuleIndex(gate.get().rules()));
        this.loader = SingletonSupplier.of(() -> beans.getBean(ModelLoader.class));
        this.denials = SingletonSupplier.of(() -> beans.getBean(Denials.class));
        this.stored = (model, id) -> loader.get().load(model, id);
        this.enforcement = new Enforcement(gate, loader, denials);
    }

    public Gate gate() {
        return gate.get();
    }

    public Denials denials() {
        return denials.get();
    }

    ModelLoader loader() {
        return loader.get();
    }

    public RuleIndex rules() {
        return rules.get();
    }

    /** Throws a {@link WiringException} if one of the method's annotations cannot work. */
    public List<Requirement> of(Method method, Class<?> beanClass) {
        return checksOf(method, beanClass).requirements();
    }

    public List<AuthorizedParameter> parametersOf(Method method, Class<?> beanClass) {
        return AuthorizedParameter.of(method, beanClass, resolvers());
    }

    @SuppressWarnings("ReferenceEquality")
    private Checks checksOfCall(Method method, Class<?> beanClass) {
        int slot = System.identityHashCode(method) & (RECENT - 1);
        Call call = recent[slot];
        if (call == null || call.method() != method || call.beanClass() != beanClass) {
            call = new Call(method, beanClass, checksOf(method, beanClass));
            recent[slot] = call;
        }
        return call.checks();
    }

    private Checks checksOf(Method method, Class<?> beanClass) {
        MethodClassKey key = new MethodClassKey(method, beanClass);
        Checks checks = resolved.get(key);
        if (checks == null) {
            AuthorizedClass owner = classes.of(beanClass);
            List<String> faults = new ArrayList<>();
            Method specific = owner.specific(method);
            List<Requirement> requirements = resolve(owner, method, faults::add);
            checks = new Checks(requirements, WebMethods.isHandler(specific), sent(specific, owner, requirements));
            if (!faults.isEmpty()) {
                throw new WiringException(faults);
            }
            resolved.put(key, checks);
        }
        return checks;
    }

    /** The objects that a sender fills beside an id. Spring MVC's are compared with the loaded rows as they are bound. */
    private List<Integer> sent(Method method, AuthorizedClass owner, List<Requirement> requirements) {
        if (requirements.stream().allMatch(requirement -> requirement.id() == null)) {
            return List.of();
        }
        return parametersOf(method, owner.type()).stream()
                .filter(AuthorizedParameter::sent)
                .map(AuthorizedParameter::index)
                .toList();
    }

    List<Requirement> resolve(AuthorizedClass owner, Method method, Consumer<String> faults) {
        RequirementResolver resolver = new RequirementResolver(
                gate.get(),
                rules.get(),
                loader,
                WholeApplication.of(beans),
                new MethodInputs(owner, owner.specific(method), resolvers()));
        Set<Requirement> requirements = new LinkedHashSet<>();
        for (Declaration declaration : owner.declarations(method)) {
            try {
                requirements.add(resolver.resolve(declaration));
            } catch (WiringException e) {
                faults.accept(String.valueOf(e.getMessage()));
            }
        }
        return List.copyOf(requirements);
    }

    CustomResolvers resolvers() {
        return (method, controller, parameter) -> beans.getBeanProvider(CustomResolvers.class).stream()
                .flatMap(custom -> custom.of(method, controller, parameter).stream())
                .findFirst();
    }

    /** Makes those of a call's checks that have not just been made for it. */
    void enforceAll(Method method, Class<?> beanClass, @Nullable Object[] arguments) {
        Checks checks = checksOfCall(method, beanClass);
        EarlyChecks made = checks.isHandler() ? early.get() : null;
        if (made != null && !made.claim(method, beanClass)) {
            made = null;
        }
        if (made == null && !checks.sent().isEmpty()) {
            LoadedModels loaded = new LoadedModels(loader.get());
            checks.requirements().forEach(requirement -> enforce(requirement, arguments, loaded::load));
            checks.sent().forEach(sent -> loaded.refuseAnotherRow(arguments[sent]));
            return;
        }

        for (int i = 0; i < checks.requirements().size(); i++) {
            Requirement requirement = checks.requirements().get(i);
            if (made == null || !made.passed(requirement, arguments)) {
                enforce(requirement, arguments, made != null ? made : stored);
            }
        }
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
        if (checks == null) {
            early.remove();
        } else {
            early.set(checks);
        }
    }

    private record Checks(List<Requirement> requirements, boolean isHandler, List<Integer> sent) {}

    private record Call(Method method, Class<?> beanClass, Checks checks) {}
}
