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
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.springframework.core.annotation.AnnotatedElementUtils;

/** Finds where a bean calls one of its guarded methods on {@code this}, which is not the proxy. */
final class SelfCalls {

    private final BeanChecks bean;
    private final AuthorizedClass owner;
    private final Hierarchy hierarchy;
    private final ClassFiles files;
    private final Set<Member> reached = new HashSet<>();
    private final Set<List<Object>> seen = new HashSet<>();
    private final Map<Method, Set<String>> unchecked = new HashMap<>();

    SelfCalls(BeanChecks bean, Hierarchy hierarchy) {
        this.bean = bean;
        this.owner = bean.owner();
        this.hierarchy = hierarchy;
        this.files = new ClassFiles(owner.type());
    }

    void verify(Findings findings) {
        if (!mayCallItself()) {
            return;
        }
        readCallers();
        for (Method method : owner.methods()) {
            Set<String> callers = unchecked.get(method);
            if (callers != null) {
                findings.warning(
                        "self-call",
                        bean.subject(method),
                        bean.subject(method)
                                + "(..) is called from within its own bean, and so not through the proxy, by "
                                + String.join(", ", callers) + ". Such a call skips its check ("
                                + bean.describe(method) + ").\n"
                                + "Call it through an injected bean, or give the caller the same check. "
                                + "Mark a caller that needs none, or asks the gate itself, with @SkipAuthorization. "
                                + "If the caller is a servlet's service method, replace the "
                                + "annotation with a route in gate.routes.");
            }
        }
    }

    private static String place(Executable caller) {
        String type = Names.of(caller.getDeclaringClass());
        return caller instanceof Method method ? type + "." + Names.of(method) + "(..)" : "the constructor of " + type;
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

    private void readCallers() {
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
    }

    // Called from outside, a final method runs on the proxy itself, and so its calls are checked.
    private static boolean isProxied(Method method) {
        return (method.getModifiers() & (Modifier.PRIVATE | Modifier.STATIC | Modifier.FINAL)) == 0;
    }

    private void enter(Executable caller) {
        read(caller, Member.of(caller), Set.of(0), false);
    }

    /**
     * Reads the code that runs for one caller, up to the methods that are callers themselves.
     *
     * @param caller where the call enters the bean; the code may be a helper, a lambda or an inner class
     * @param later whether the code is something that the caller may hand to others
     */
    private void read(Executable caller, Member code, Set<Integer> self, boolean later) {
        reached.add(code);
        if (seen.add(List.of(caller, code, self, later))) {
            files.callsIn(code, self).forEach(call -> follow(caller, call, later || call.function() != null));
        }
    }

    private void follow(Executable caller, Call call, boolean later) {
        Member target = call.target();
        if (hierarchy.encloses(target.owner())) {
            read(caller, target, call.self(), later);
            if (target.isConstructor()) {
                files.membersOf(target.owner()).forEach(member -> read(caller, member, Set.of(), true));
            }
        } else if (call.isOnSelf()
                || (call.dispatch() == Dispatch.STATIC && !call.self().isEmpty())) {
            hierarchy.resolve(target).ifPresent(named -> follow(caller, call, named, later));
        }
    }

    private void follow(Executable caller, Call call, Method named, boolean later) {
        Method callee = owner.specific(named);
        if (isProxied(callee)
                && !owner.declarations(callee).isEmpty()
                && !bean.hasChecksOf(caller, callee)
                && !bean.skips(caller)
                && (later || !bean.isLeftOut(caller, callee))) {
            unchecked.computeIfAbsent(callee, key -> new TreeSet<>()).add(place(caller));
        }
        Method running = call.dispatch() == Dispatch.VIRTUAL ? callee : named;
        boolean isCaller = isProxied(running) && running.equals(callee);
        if (!isCaller && !AnnotatedElementUtils.hasAnnotation(running, SkipAuthorization.class)) {
            read(caller, Member.of(running), call.self(), later);
        }
    }
}
