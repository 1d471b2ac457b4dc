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
        Class<?> named = hierarchy.types().stream()
                .filter(type -> classes.of(type).isGuarded())
                .findFirst()
                .orElse(owner.type());
        BeanChecks bean = new BeanChecks(owner, Names.of(named), checks);
        new SelfCalls(bean, hierarchy).verify(findings);
        ContainerCalls.verify(bean, names, findings);
        RepositoryMethods.verify(bean, hierarchy, findings);
    }
}
