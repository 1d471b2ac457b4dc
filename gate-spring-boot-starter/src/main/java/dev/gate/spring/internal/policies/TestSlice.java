package dev.gate.spring.internal.policies;

import dev.gate.GateBuilder;
import dev.gate.spring.Ability;
import dev.gate.spring.GateCustomizer;
import dev.gate.spring.Policy;
import dev.gate.spring.UserMapper;
import dev.gate.spring.internal.startup.WholeApplication;
import dev.gate.spring.internal.unsupported.TestClassFilters;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanCreationException;
import org.springframework.beans.factory.NoSuchBeanDefinitionException;
import org.springframework.beans.factory.annotation.AnnotatedGenericBeanDefinition;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.config.InstantiationAwareBeanPostProcessor;
import org.springframework.beans.factory.support.AbstractBeanDefinition;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.BeanDefinitionRegistryPostProcessor;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.autoconfigure.AutoConfigurationPackages;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.AnnotationBeanNameGenerator;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ClassPathScanningCandidateComponentProvider;
import org.springframework.context.annotation.Conditional;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * All that Gate does differently in a test slice, which scans controllers only. It brings in the application's rules.
 * They are lazy, so one that needs a bean outside the slice breaks only the tests that use it. For the same reason,
 * verification takes nothing that is missing here for a fault.
 */
public final class TestSlice implements WholeApplication, BeanDefinitionRegistryPostProcessor {

    private static final Log LOG = LogFactory.getLog(TestSlice.class);
    private static final String SCANNED = TestSlice.class.getName();

    private final ClassPathScanningCandidateComponentProvider scanner;

    public TestSlice(ApplicationContext context) {
        scanner = new ClassPathScanningCandidateComponentProvider(true, context.getEnvironment());
        scanner.setResourceLoader(context);
    }

    @Override
    public boolean isWhole() {
        return false;
    }

    @Override
    public void postProcessBeanDefinitionRegistry(BeanDefinitionRegistry registry) {
        if (!(registry instanceof ConfigurableListableBeanFactory beans) || !AutoConfigurationPackages.has(beans)) {
            return;
        }
        beans.addBeanPostProcessor(new CustomizerFilter(beans));
        // Of the filters that a slice installs, only this one also holds in the whole application's tests.
        TestClassFilters.in(beans).forEach(scanner::addExcludeFilter);
        for (String basePackage : AutoConfigurationPackages.get(beans)) {
            for (BeanDefinition candidate : scanner.findCandidateComponents(basePackage)) {
                Class<?> type = ClassUtils.resolveClassName(
                        Objects.requireNonNull(candidate.getBeanClassName()), beans.getBeanClassLoader());
                if (beans.getBeanNamesForType(type, true, false).length == 0) {
                    register(type, candidate, beans);
                }
            }
        }
    }

    private static void register(Class<?> type, BeanDefinition candidate, ConfigurableListableBeanFactory beans) {
        BeanDefinitionRegistry registry = (BeanDefinitionRegistry) beans;
        Method[] methods = ReflectionUtils.getUniqueDeclaredMethods(type, ReflectionUtils.USER_DECLARED_METHODS);
        List<Method> factories = Stream.of(methods)
                .filter(method -> method.isAnnotationPresent(Bean.class) && isWanted(method.getReturnType(), beans))
                .filter(method -> !AnnotatedElementUtils.isAnnotated(method, Conditional.class))
                .toList();
        if (factories.isEmpty()
                && !isWanted(type, beans)
                && Stream.of(methods).noneMatch(method -> AnnotatedElementUtils.hasAnnotation(method, Ability.class))) {
            return;
        }
        String name = AnnotationBeanNameGenerator.INSTANCE.generateBeanName(candidate, registry);
        String owner = beans.containsBean(name) ? type.getName() : name;
        add(registry, owner, new AnnotatedGenericBeanDefinition(type));
        for (Method factory : factories) {
            RootBeanDefinition product = new RootBeanDefinition();
            if (Modifier.isStatic(factory.getModifiers())) {
                product.setBeanClass(type);
            } else {
                product.setFactoryBeanName(owner);
            }
            product.setUniqueFactoryMethodName(factory.getName());
            product.setResolvedFactoryMethod(factory);
            product.setAutowireMode(AbstractBeanDefinition.AUTOWIRE_CONSTRUCTOR);
            if (!beans.containsBean(factory.getName())) {
                add(registry, factory.getName(), product);
            }
        }
    }

    private static boolean isWanted(Class<?> type, ConfigurableListableBeanFactory beans) {
        if (UserMapper.class.isAssignableFrom(type)) {
            return beans.getBeanNamesForType(UserMapper.class, true, false).length == 0;
        }
        return AnnotatedElementUtils.hasAnnotation(type, Policy.class)
                || AnnotatedElementUtils.hasAnnotation(type, Ability.class)
                || GateCustomizer.class.isAssignableFrom(type);
    }

    private static void add(BeanDefinitionRegistry registry, String name, BeanDefinition definition) {
        definition.setLazyInit(true);
        definition.setAttribute(SCANNED, true);
        registry.registerBeanDefinition(name, definition);
    }

    /** Before the gate is built, disables the scanned customizers that need a bean outside the slice. */
    private record CustomizerFilter(ConfigurableListableBeanFactory beans)
            implements InstantiationAwareBeanPostProcessor {

        @Override
        public @Nullable Object postProcessBeforeInstantiation(Class<?> type, String name) {
            if (type == GateBuilder.class) {
                Stream.of(beans.getBeanNamesForType(GateCustomizer.class))
                        .filter(beans::containsBeanDefinition)
                        .filter(customizer ->
                                beans.getBeanDefinition(customizer).hasAttribute(SCANNED))
                        .forEach(this::createOrDisable);
            }
            return null;
        }

        private void createOrDisable(String name) {
            try {
                beans.getBean(name);
            } catch (BeanCreationException e) {
                if (!(e.getMostSpecificCause() instanceof NoSuchBeanDefinitionException missing)) {
                    throw e;
                }
                LOG.warn("The GateCustomizer '" + name + "' is left out of this test slice, with its rules and hooks. "
                        + "Provide what it needs to have it: " + missing.getMessage());
                // The name must stay, since Spring may already have listed it among the beans to visit.
                BeanDefinitionRegistry registry = (BeanDefinitionRegistry) beans;
                registry.removeBeanDefinition(name);
                registry.registerBeanDefinition(name, new RootBeanDefinition(GateCustomizer.class, () -> gate -> {}));
            }
        }
    }
}
