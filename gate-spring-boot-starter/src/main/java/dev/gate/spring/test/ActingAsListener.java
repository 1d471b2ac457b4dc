package dev.gate.spring.test;

import dev.gate.internal.names.Names;
import dev.gate.spring.guard.Account;
import dev.gate.spring.guard.UserProvider;
import dev.gate.spring.internal.guard.GuardRegistry;
import dev.gate.spring.internal.guard.NamedGuard;
import dev.gate.spring.internal.identity.GuardLogin;
import dev.gate.spring.internal.provider.NamedProvider;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.security.test.context.TestSecurityContextHolder;
import org.springframework.test.context.TestContext;
import org.springframework.test.context.TestContextAnnotationUtils;
import org.springframework.test.context.support.AbstractTestExecutionListener;
import org.springframework.util.ClassUtils;

/** Loads the users that {@link ActingAs} names. */
final class ActingAsListener extends AbstractTestExecutionListener {

    private static final boolean SECURITY_TEST = ClassUtils.isPresent(
            "org.springframework.security.test.context.TestSecurityContextHolder",
            ActingAsListener.class.getClassLoader());

    /** After the transaction, {@code @Sql} and Spring Security's own test users. */
    @Override
    public int getOrder() {
        return 10_100;
    }

    /** For the set-up methods, which may yet have to save the user. */
    @Override
    public void beforeTestMethod(TestContext test) {
        signIn(test, false);
    }

    @Override
    public void beforeTestExecution(TestContext test) {
        signIn(test, true);
    }

    @Override
    public void afterTestMethod(TestContext test) {
        if (test.removeAttribute(ActingLogins.BEAN) instanceof ActingLogins acting) {
            acting.signOut();
        }
    }

    private static void signIn(TestContext test, boolean mustExist) {
        Set<ActingAs> onClass =
                TestContextAnnotationUtils.getMergedRepeatableAnnotations(test.getTestClass(), ActingAs.class);
        Set<ActingAs> onMethod =
                AnnotatedElementUtils.findMergedRepeatableAnnotations(test.getTestMethod(), ActingAs.class);
        if (onClass.isEmpty() && onMethod.isEmpty()) {
            return;
        }
        ApplicationContext context = test.getApplicationContext();
        GuardRegistry guards = context.getBeanProvider(GuardRegistry.class).getIfAvailable();
        if (guards == null) {
            throw new IllegalStateException(
                    "@ActingAs: the context of " + test.getTestClass().getSimpleName()
                            + " has no gate. Use @SpringBootTest or @WebMvcTest, or import GateAutoConfiguration.");
        }
        Map<NamedGuard, ActingAs> actors = actors(onClass, guards);
        actors.putAll(actors(onMethod, guards));
        Map<String, GuardLogin> logins = new LinkedHashMap<>();
        actors.forEach((guard, actor) -> {
            Account account = find(guard, actor.value(), mustExist);
            if (account != null) {
                logins.put(guard.name(), ActingLogins.login(guard, account, Set.copyOf(List.of(actor.abilities()))));
            }
        });
        if (logins.isEmpty()) {
            return;
        }
        if (SECURITY_TEST) {
            // Its first answer stays for the test. Were that our login, MockMvc would give it to every guard's chain.
            TestSecurityContextHolder.getContext();
        }
        ActingLogins acting = context.getBean(ActingLogins.BEAN, ActingLogins.class);
        test.setAttribute(ActingLogins.BEAN, acting);
        acting.signIn(logins, guards);
    }

    private static Map<NamedGuard, ActingAs> actors(Set<ActingAs> annotations, GuardRegistry guards) {
        Map<NamedGuard, ActingAs> actors = new LinkedHashMap<>();
        for (ActingAs actor : annotations) {
            NamedGuard guard = actor.guard().isEmpty() ? guards.defaultGuard() : guards.guard(actor.guard());
            if (actors.put(guard, actor) != null) {
                throw new IllegalStateException(place(actor.value(), guard)
                        + "another @ActingAs names the same guard, which has one user. Remove one.");
            }
        }
        return actors;
    }

    private static @Nullable Account find(NamedGuard guard, String username, boolean mustExist) {
        String place = place(username, guard);
        if (guard.definition().settings().getProvider() == null) {
            throw new IllegalStateException(place + "the guard has no provider to load from. "
                    + "Use GateRequests.actingAs(user), or Spring Security's @WithUserDetails.");
        }
        NamedProvider users = guard.definition().provider();
        String provider = place + "the provider " + Names.quote(users.providerName());
        UserProvider source;
        try {
            source = users.provider();
        } catch (RuntimeException missing) {
            throw new IllegalStateException(
                    provider + " cannot work in this context. In a slice with no database, "
                            + "use GateRequests.actingAs(user). " + missing.getMessage(),
                    missing);
        }
        Account account = source.byUsername(username).orElse(null);
        if (account != null && GuardLogin.isActive(account)) {
            return account;
        }
        if (!mustExist) {
            return null;
        }
        throw new IllegalStateException(
                account != null
                        ? place + "the account is disabled, locked or expired, so it cannot sign in."
                        : provider + " has no user of this name. Save one in @Sql or @BeforeEach, or pass an unsaved "
                                + "one to GateRequests.actingAs(user).");
    }

    private static String place(String username, NamedGuard guard) {
        return "@ActingAs(" + Names.quote(username) + ") for guard " + Names.quote(guard.name()) + ": ";
    }
}
