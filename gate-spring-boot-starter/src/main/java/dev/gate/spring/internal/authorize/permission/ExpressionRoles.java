package dev.gate.spring.internal.authorize.permission;

import dev.gate.spring.GateRoles;
import java.lang.reflect.Method;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.security.access.expression.SecurityExpressionOperations;
import org.springframework.security.access.expression.method.MethodSecurityExpressionHandler;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.userdetails.UserDetails;
import org.springframework.security.util.SimpleMethodInvocation;
import org.springframework.util.ClassUtils;
import org.springframework.util.function.SingletonSupplier;

/** Asks the object that evaluates {@code hasRole} for method security, so the two agree in every version. */
public final class ExpressionRoles implements GateRoles {

    /** A handler evaluates for a call of a method, and is told of this one. */
    private static final Method HAS_ANY =
            ClassUtils.getMethod(GateRoles.class, "hasAny", Authentication.class, String[].class);

    private final Supplier<MethodSecurityExpressionHandler> handler;

    /** The fallback serves an application that has no handler bean. */
    public ExpressionRoles(ApplicationContext context, Supplier<MethodSecurityExpressionHandler> fallback) {
        // Found at the first question, since a role hierarchy may come from a bean that needs the gate.
        this.handler = SingletonSupplier.of(() ->
                context.getBeanProvider(MethodSecurityExpressionHandler.class).getIfAvailable(fallback));
    }

    @Override
    public boolean hasAny(@Nullable Authentication login, String... roles) {
        // A copy, since version 7 strips the prefix in place. Version 6 would match null with a nameless authority.
        String[] names = Stream.of(roles).filter(Objects::nonNull).toArray(String[]::new);
        if (login == null || names.length == 0) {
            return false;
        }
        Object root = handler.get()
                .createEvaluationContext(() -> login, new SimpleMethodInvocation(this, HAS_ANY, login, names))
                .getRootObject()
                .getValue();
        if (root instanceof SecurityExpressionOperations expressions) {
            return expressions.hasAnyRole(names);
        }
        throw new IllegalStateException("GateRoles cannot ask the application's MethodSecurityExpressionHandler. "
                + "Let its root object implement SecurityExpressionOperations, or declare a GateRoles bean.");
    }

    @Override
    public boolean hasAny(@Nullable UserDetails user, String... roles) {
        if (user == null) {
            return false;
        }
        Authentication holder = UsernamePasswordAuthenticationToken.authenticated(user, null, user.getAuthorities());
        // A user is no proof of a login, in case the application's hasRole asks for one as well.
        holder.setAuthenticated(false);
        return hasAny(holder, roles);
    }
}
