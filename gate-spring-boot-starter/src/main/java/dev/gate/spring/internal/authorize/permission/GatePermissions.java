package dev.gate.spring.internal.authorize.permission;

import dev.gate.internal.names.Names;
import dev.gate.spring.GateDeniedException;
import dev.gate.spring.internal.check.ExpressionCheck;
import dev.gate.spring.internal.check.LoginGates;
import dev.gate.spring.internal.identity.Scoping;
import dev.gate.spring.internal.model.ModelLoader;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.security.access.PermissionEvaluator;
import org.springframework.security.core.Authentication;
import org.springframework.util.ClassUtils;

/** Answers {@code hasPermission}. It never throws a denial, since an expression may go on with {@code or}, or filter. */
record GatePermissions(
        LoginGates gates,
        ObjectProvider<ModelLoader> loader,
        @Nullable ClassLoader classes) implements PermissionEvaluator {

    @Override
    public boolean hasPermission(Authentication login, @Nullable Object target, Object permission) {
        if (target == null) {
            return false;
        }
        return permission instanceof String ability
                ? new ExpressionCheck(gates.of(login), ability).allows(new Object[] {target})
                : mistake("the permission is no text. Name an ability, as in hasPermission(#post, 'update').");
    }

    @Override
    public boolean hasPermission(Authentication login, @Nullable Serializable id, String type, Object permission) {
        if (!ClassUtils.isPresent(type, classes)) {
            return mistake("there is no class " + Names.quote(type) + ". Give its full name, as in 'com.acme.Post'.");
        }
        Class<?> model = ClassUtils.resolveClassName(type, classes);
        if (!loader.getObject().canLoad(model)) {
            return mistake("Gate " + ModelLoader.cannotLoad(model));
        }
        List<@Nullable Object> ids = loader.getObject().keysOf(model).in(id);
        return !ids.isEmpty() && ids.stream().allMatch(each -> hasPermission(login, find(model, each), permission));
    }

    private @Nullable Object find(Class<?> model, @Nullable Object id) {
        try {
            return Scoping.readingAll(() -> loader.getObject().load(model, id));
        } catch (GateDeniedException missing) {
            return null;
        }
    }

    // In an application with no rules the expression was not written for Gate, and Spring Security alone answers false.
    private boolean mistake(String text) {
        if (gates.gate().rules().isEmpty()) {
            return false;
        }
        throw new IllegalArgumentException("hasPermission(..): " + text);
    }
}
