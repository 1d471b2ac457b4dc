package dev.gate.spring.internal.authorize.bypass;

import dev.gate.internal.names.Names;
import dev.gate.spring.SkipAuthorization;
import dev.gate.spring.internal.authorize.AuthorizedClass;
import dev.gate.spring.internal.bytecode.Call;
import dev.gate.spring.internal.bytecode.Call.Dispatch;
import dev.gate.spring.internal.bytecode.ClassFiles;
import dev.gate.spring.internal.bytecode.Hierarchy;
import dev.gate.spring.internal.bytecode.Member;
import dev.gate.spring.internal.startup.Findings;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.springframework.core.annotation.AnnotatedElementUtils;

/** Finds where a bean calls one of its guarded methods on {@code this}, which is not the proxy. */
final class SelfCalls {

    private static final Set<Integer> THIS = Set.of(0);

    private final AuthorizedClass owner;
    private final Hierarchy hierarchy;
    private final ClassFiles files;
    private final Set<Member> reached = new HashSet<>();
    private final List<SelfCall> found = new ArrayList<>();

    /**
     * @param caller where the call enters the bean; the call itself may be in a helper, a lambda or an inner class
     * @param later whether it is in something that the caller may hand to others
     */
    private record SelfCall(Executable caller, Method callee, boolean later) {}

    private SelfCalls(AuthorizedClass owner, Hierarchy hierarchy) {
        this.owner = owner;
        this.hierarchy = hierarchy;
        this.files = new ClassFiles(owner.type());
    }

    static void verify(BeanChecks bean, Hierarchy hierarchy, Findings findings) {
        Map<Method, Set<String>> unchecked = new HashMap<>();
        for (SelfCall call : new SelfCalls(bean.owner(), hierarchy).find()) {
            if (!bean.hasChecksOf(call.caller(), call.callee())
                    && !bean.skips(call.caller())
                    && (call.later() || !bean.isLeftOut(call.caller(), call.callee()))) {
                unchecked
                        .computeIfAbsent(call.callee(), callee -> new TreeSet<>())
                        .add(place(call.caller()));
            }
        }
        for (Method method : bean.owner().methods()) {
            Set<String> callers = unchecked.get(method);
            if (callers != null) {
                findings.warning(
                        "self-call",
                        bean.subject(method),
                        bean.subject(method) + "(..) is called on this, which is not the proxy, by "
                                + String.join(", ", callers) + ". Such a call skips its check ("
                                + bean.describe(method) + ").\n"
                                + "Call it through an injected bean, or give the caller the same check. "
                                + "Mark a caller that needs none, or asks the gate itself, with @SkipAuthorization. "
                                + "Where a framework is the caller, replace the annotation with a route in gate.routes.");
            }
        }
    }

    private static String place(Executable caller) {
        String type = Names.of(caller.getDeclaringClass());
        return caller instanceof Method ? type + "." + caller.getName() + "(..)" : "the constructor of " + type;
    }

    /** Most classes name none of their guarded methods, and their code then need not be read. */
    private boolean mayCallItself() {
        Set<String> guarded = new HashSet<>();
        owner.methods().forEach(method -> guarded.add(method.getName()));
        for (Class<?> type : hierarchy.types()) {
            for (Member called : files.calledBy(type)) {
                if (guarded.contains(called.name()) || hierarchy.encloses(called.owner())) {
                    return true;
                }
            }
        }
        return false;
    }

    private List<SelfCall> find() {
        if (!mayCallItself()) {
            return List.of();
        }
        hierarchy
                .types()
                .forEach(type -> List.of(type.getDeclaredConstructors()).forEach(this::enter));
        hierarchy.methods().stream()
                .filter(method -> !method.isSynthetic() && isProxied(method))
                .map(owner::specific)
                .distinct()
                .filter(method -> isProxied(method) && !Modifier.isAbstract(method.getModifiers()))
                .forEach(this::enter);
        // A private method that the class does not call is the container's to call, as with @PostConstruct.
        hierarchy.methods().stream()
                .filter(method ->
                        Modifier.isPrivate(method.getModifiers()) && !Modifier.isStatic(method.getModifiers()))
                .filter(method -> method.getAnnotations().length > 0 && !reached.contains(Member.of(method)))
                .forEach(this::enter);
        return found;
    }

    // Called from outside, a final method runs on the proxy itself, and so its calls are checked.
    private static boolean isProxied(Method method) {
        return (method.getModifiers() & (Modifier.PRIVATE | Modifier.STATIC | Modifier.FINAL)) == 0;
    }

    private void enter(Executable caller) {
        new Walk(caller).read(Member.of(caller), THIS, false);
    }

    /** The code that runs for one caller, up to the methods that are callers themselves. */
    private final class Walk {

        private final Executable caller;
        private final Set<List<Object>> seen = new HashSet<>();

        Walk(Executable caller) {
            this.caller = caller;
        }

        void read(Member code, Set<Integer> self, boolean later) {
            reached.add(code);
            if (seen.add(List.of(code, self, later))) {
                files.callsIn(code, self).forEach(call -> follow(call, later || call.function() != null));
            }
        }

        private void follow(Call call, boolean later) {
            Member target = call.target();
            if (hierarchy.encloses(target.owner())) {
                read(target, call.self(), later);
                if (target.isConstructor()) {
                    files.membersOf(target.owner()).forEach(member -> read(member, Set.of(), true));
                }
            } else if (call.isOnSelf()
                    || (call.dispatch() == Dispatch.STATIC && !call.self().isEmpty())) {
                hierarchy.resolve(target).ifPresent(named -> follow(call, named, later));
            }
        }

        private void follow(Call call, Method named, boolean later) {
            Method callee = owner.specific(named);
            if (isProxied(callee) && !owner.declarations(callee).isEmpty()) {
                found.add(new SelfCall(caller, callee, later));
            }
            Method running = call.dispatch() == Dispatch.VIRTUAL ? callee : named;
            boolean isCaller = isProxied(running) && running.equals(callee);
            if (!isCaller && !AnnotatedElementUtils.hasAnnotation(running, SkipAuthorization.class)) {
                read(Member.of(running), call.self(), later);
            }
        }
    }
}
