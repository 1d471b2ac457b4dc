package dev.gate.spring.internal.authorize.bypass;

import dev.gate.internal.names.Names;
import dev.gate.spring.internal.authorize.AuthorizedClass;
import dev.gate.spring.internal.authorize.AuthorizedClasses;
import dev.gate.spring.internal.authorize.MethodChecks;
import dev.gate.spring.internal.bytecode.Hierarchy;
import dev.gate.spring.internal.startup.AnnotationNames;
import dev.gate.spring.internal.startup.BeanType;
import dev.gate.spring.internal.startup.BeanVerifier;
import dev.gate.spring.internal.startup.Findings;
import java.lang.reflect.Proxy;

/** Warns of each way to a guarded method's work that does not pass its check. */
public record BypassVerifier(AuthorizedClasses classes, MethodChecks checks, AnnotationNames names)
        implements BeanVerifier {

    @Override
    public void verifyType(BeanType beanType, Findings findings) {
        AuthorizedClass owner = classes.of(beanType);
        if (!owner.isGuarded()) {
            return;
        }
        Hierarchy hierarchy = new Hierarchy(owner.type());
        // A proxy's own name changes from one start to the next.
        String type = Names.of(Proxy.isProxyClass(owner.type()) ? guardedInterface(hierarchy) : owner.type());
        BeanChecks bean = new BeanChecks(owner, type, checks);
        SelfCalls.verify(bean, hierarchy, findings);
        ContainerCalls.verify(bean, names, findings);
        RepositoryMethods.verify(bean, hierarchy, findings);
    }

    private Class<?> guardedInterface(Hierarchy hierarchy) {
        return hierarchy.types().stream()
                .filter(type -> classes.of(type).isGuarded())
                .findFirst()
                .orElseThrow();
    }
}
