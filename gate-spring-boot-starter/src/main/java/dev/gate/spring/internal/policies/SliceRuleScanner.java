package dev.gate.spring.internal.policies;

import dev.gate.spring.Ability;
import dev.gate.spring.GateCustomizer;
import dev.gate.spring.Policy;
import dev.gate.spring.UserMapper;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.annotation.AnnotatedGenericBeanDefinition;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.AbstractBeanDefinition;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.BeanDefinitionRegistryPostProcessor;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.autoconfigure.AutoConfigurationPackages;
import org.springframework.boot.context.TypeExcludeFilter;
import org.springframework.context.EnvironmentAware;
import org.springframework.context.ResourceLoaderAware;
import org.springframework.context.annotation.AnnotationBeanNameGenerator;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ClassPathScanningCandidateComponentProvider;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.ConfigurationClassPostProcessor;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.env.Environment;
import org.springframework.core.io.ResourceLoader;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Brings the application's rules into a test slice, which scans controllers only. They are lazy, so one that needs a
 * bean outside the slice breaks only the tests that use it.
 */
public final class SliceRuleScanner
        implements BeanDefinitionRegistryPostProcessor, EnvironmentAware, ResourceLoaderAware {

    private static final String SCANNED = SliceRuleScanner.class.getName();
    private static final List<Class<?>> CONTRIBUTIONS = List.of(GateCustomizer.class, UserMapper.class);

    private final ClassPathScanningCandidateComponentProvider scanner =
            new ClassPathScanningCandidateComponentProvider(true);

    public static boolean isSlice(ListableBeanFactory beans) {
        return beans.getBeanNamesForType(SliceRuleScanner.class, true, false).length > 0;
    }

    static boolean registered(ConfigurableListableBeanFactory beans, String name) {
        return beans.containsBeanDefinition(name)
                && beans.getBeanDefinition(name).hasAttribute(SCANNED);
    }

    @Override
    public void setEnvironment(Environment environment) {
        scanner.setEnvironment(environment);
    }

    @Override
    public void setResourceLoader(ResourceLoader resourceLoader) {
        scanner.setResourceLoader(resourceLoader);
    }

    @Override
    public void postProcessBeanDefinitionRegistry(BeanDefinitionRegistry registry) {
        if (!(registry instanceof ConfigurableListableBeanFactory beans) || !AutoConfigurationPackages.has(beans)) {
            return;
        }
        excludeTestClasses(beans);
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

    // Of the filters that a slice installs, only this one also holds in the whole application's tests.
    private void excludeTestClasses(ConfigurableListableBeanFactory beans) {
        beans.getBeansOfType(TypeExcludeFilter.class, false, false).values().stream()
                .filter(filter -> filter.getClass().getSimpleName().equals("TestTypeExcludeFilter"))
                .forEach(scanner::addExcludeFilter);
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
        AnnotatedGenericBeanDefinition definition = new AnnotatedGenericBeanDefinition(type);
        // Marks a @Configuration as read, or Spring would bring all its other beans into the slice.
        definition.setAttribute(ConfigurationClassPostProcessor.class.getName() + ".configurationClass", "lite");
        add(registry, owner, definition);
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
        if (UserMapper.class.isAssignableFrom(type)
                && beans.getBeanNamesForType(UserMapper.class, true, false).length > 0) {
            return false;
        }
        return AnnotatedElementUtils.hasAnnotation(type, Policy.class)
                || AnnotatedElementUtils.hasAnnotation(type, Ability.class)
                || CONTRIBUTIONS.stream().anyMatch(contribution -> contribution.isAssignableFrom(type));
    }

    private static void add(BeanDefinitionRegistry registry, String name, BeanDefinition definition) {
        definition.setLazyInit(true);
        definition.setAttribute(SCANNED, true);
        registry.registerBeanDefinition(name, definition);
    }
}
