package dev.gate.spring.internal.kotlin;

import dev.gate.internal.kotlin.KotlinFunction;
import dev.gate.internal.names.Names;
import dev.gate.spring.internal.startup.BeanType;
import dev.gate.spring.internal.startup.BeanVerifier;
import dev.gate.spring.internal.startup.Findings;
import java.lang.reflect.Method;
import java.util.List;
import kotlinx.coroutines.flow.Flow;
import kotlinx.coroutines.flow.SharedFlow;
import org.springframework.aop.framework.autoproxy.AutoProxyUtils;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;

/** Sees to it that a controller gets a proxy for the {@link MappingAdvisor}, and finds the mappings that it cannot reach. */
public record CoroutineMappings(ConfigurableListableBeanFactory beans, CoroutineCallers callers)
        implements BeanPostProcessor, BeanVerifier {

    @Override
    public Object postProcessBeforeInitialization(Object bean, String name) {
        // A controller behind an interface proxy would lose its mappings.
        if (beans.containsBeanDefinition(name) && MappingAdvisor.appliesTo(bean.getClass(), callers)) {
            beans.getBeanDefinition(name).setAttribute(AutoProxyUtils.PRESERVE_TARGET_CLASS_ATTRIBUTE, true);
        }
        return bean;
    }

    @Override
    public void verifyType(BeanType bean, Findings findings) {
        List<Method> mappings = MappingAdvisor.mappingsOf(bean.target());
        if (mappings.isEmpty() || !callers.areNeeded()) {
            return;
        }
        boolean open = MappingAdvisor.isOpen(bean.target(), mappings);
        for (Method mapping : mappings) {
            String name = Names.of(bean.target()) + "." + Names.of(mapping);
            Class<?> data = Flows.resultOf(mapping);
            if (data != Flow.class && Flow.class.isAssignableFrom(data)) {
                // Whoever collects a shared flow runs none of the application's code, except for an onSubscription.
                CoroutineCallers.report(
                        findings,
                        !SharedFlow.class.isAssignableFrom(data),
                        name,
                        name + "(..) returns a " + data.getSimpleName() + ", which Spring collects in a coroutine of "
                                + "its own. " + CoroutineCallers.DANGER + "Declare the result as Flow.");
            }
            if (!open && MappingAdvisor.isAdvised(mapping)) {
                CoroutineCallers.report(
                        findings,
                        KotlinFunction.suspends(mapping) || data == Flow.class,
                        name,
                        name
                                + "(..) may run in a coroutine, and Gate cannot proxy its class, since the class or one of "
                                + "its GraphQL mappings is final or private. " + CoroutineCallers.DANGER
                                + "Make the class and all of its mappings "
                                + "open, as the compiler plugin kotlin-spring does, and no mapping private.");
            }
        }
    }
}
