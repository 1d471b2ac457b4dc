package dev.gate.spring.test;

import dev.gate.Gate;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.test.context.ContextConfigurationAttributes;
import org.springframework.test.context.ContextCustomizer;
import org.springframework.test.context.ContextCustomizerFactory;
import org.springframework.test.context.MergedContextConfiguration;
import org.springframework.test.context.TestContextAnnotationUtils;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Installs the switch for {@link WithoutAuthorization}, only in the contexts of test classes that use it. */
final class WaiverCustomizers implements ContextCustomizerFactory {

    @Override
    public @Nullable ContextCustomizer createContextCustomizer(
            Class<?> testClass, List<ContextConfigurationAttributes> attributes) {
        // A nested test uses the beans of its enclosing instance, so the whole family needs the one context.
        Class<?> outermost = testClass;
        boolean used = usesIt(testClass);
        while (TestContextAnnotationUtils.searchEnclosingClass(outermost)) {
            outermost = Objects.requireNonNull(outermost.getEnclosingClass());
        }
        return used || familyUsesIt(outermost, new HashSet<>()) ? new Switchable() : null;
    }

    private static boolean familyUsesIt(@Nullable Class<?> type, Set<Class<?>> seen) {
        return type != null
                && type != Object.class
                && seen.add(type)
                && (usesIt(type)
                        || familyUsesIt(type.getSuperclass(), seen)
                        || Stream.of(type.getDeclaredClasses())
                                .filter(ClassUtils::isInnerClass)
                                .anyMatch(inner -> familyUsesIt(inner, seen)));
    }

    private static boolean usesIt(Class<?> type) {
        return TestContextAnnotationUtils.hasAnnotation(type, WithoutAuthorization.class)
                || Stream.of(ReflectionUtils.getAllDeclaredMethods(type))
                        .anyMatch(method -> AnnotatedElementUtils.hasAnnotation(method, WithoutAuthorization.class));
    }

    private record Switchable() implements ContextCustomizer {

        @Override
        public void customizeContext(ConfigurableApplicationContext context, MergedContextConfiguration configuration) {
            Waiver waiver = new Waiver();
            context.getBeanFactory().registerSingleton(Waiver.BEAN, waiver);
            context.getBeanFactory().addBeanPostProcessor(new BeanPostProcessor() {
                @Override
                public Object postProcessAfterInitialization(Object bean, String name) {
                    return bean instanceof Gate gate ? new WaivableGate(gate, waiver) : bean;
                }
            });
        }
    }
}
