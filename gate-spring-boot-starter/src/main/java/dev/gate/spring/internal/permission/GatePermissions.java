package dev.gate.spring.internal.permission;

import dev.gate.internal.names.Names;
import dev.gate.spring.GateDeniedException;
import dev.gate.spring.internal.check.LoginGates;
import dev.gate.spring.internal.model.ModelLoader;
import java.io.Serializable;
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
        return target != null && gates.of(login).allows(ability(permission), target);
    }

    @Override
    public boolean hasPermission(Authentication login, @Nullable Serializable id, String type, Object permission) {
        Object model;
        try {
            model = loader.getObject().load(model(type), id);
        } catch (GateDeniedException missing) {
            return false;
        }
        return hasPermission(login, model, permission);
    }

    private static String ability(Object permission) {
        if (permission instanceof String ability) {
            return ability;
        }
        throw new IllegalArgumentException(
                "hasPermission(..): the permission is no text. Name an ability, as in hasPermission(#post, 'update').");
    }

    private Class<?> model(String name) {
        try {
            return ClassUtils.forName(name, classes);
        } catch (ClassNotFoundException | LinkageError e) {
            throw new IllegalArgumentException(
                    "hasPermission(..): there is no class " + Names.quote(name)
                            + ". Give its full name, as in 'com.acme.Post'.",
                    e);
        }
    }
}
