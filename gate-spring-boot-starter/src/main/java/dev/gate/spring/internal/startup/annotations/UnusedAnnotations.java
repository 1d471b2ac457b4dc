package dev.gate.spring.internal.startup.annotations;

import dev.gate.Gate;
import dev.gate.spring.internal.policies.RuleBeans;
import dev.gate.spring.internal.startup.AnnotationNames;
import dev.gate.spring.internal.startup.BeanType;
import dev.gate.spring.internal.startup.BeanVerifier;
import dev.gate.spring.internal.startup.Findings;
import dev.gate.spring.internal.startup.Verifier;
import java.lang.reflect.Method;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.util.function.SingletonSupplier;

/** Finds each annotation of Gate that stands on a bean and does nothing. */
public final class UnusedAnnotations implements Verifier, BeanVerifier {

    private final ListableBeanFactory beans;
    private final AnnotationNames names = new AnnotationNames();
    private final Supplier<UnreadRules> rules;

    public UnusedAnnotations(ListableBeanFactory beans, RuleBeans ruleBeans) {
        this.beans = beans;
        this.rules = SingletonSupplier.of(() -> new UnreadRules(
                BeanFactoryUtils.beansOfTypeIncludingAncestors(beans, Gate.class)
                        .values(),
                ruleBeans,
                names));
    }

    @Override
    public void verify(Findings findings) {
        rules.get().verifyModels(findings::fault);
    }

    @Override
    public void verifyType(BeanType type, Findings findings) {
        Set<Class<?>> hierarchy = Places.classesOf(type);
        rules.get().verify(type, hierarchy, findings::fault);
        new MisplacedAnnotations(beans, names, findings::fault).verify(type, hierarchy);
    }

    /** A bean that knows the methods that requests are mapped to, which includes those that are mapped in code. */
    public interface MappedHandlers {

        Stream<Method> methods();
    }
}
