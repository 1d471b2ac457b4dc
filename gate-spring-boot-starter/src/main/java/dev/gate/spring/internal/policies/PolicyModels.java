package dev.gate.spring.internal.policies;

import dev.gate.internal.invoke.Signatures;
import dev.gate.spring.Policy;
import java.lang.reflect.Method;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.beans.factory.annotation.AnnotatedBeanDefinition;
import org.springframework.context.annotation.ClassPathScanningCandidateComponentProvider;
import org.springframework.core.ResolvableType;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.core.type.filter.RegexPatternTypeFilter;
import org.springframework.util.ClassUtils;

/** Finds the model of a {@link Policy}. */
public record PolicyModels(List<String> applicationPackages) {

    private static final String SUFFIX = "Policy";

    /** A bare annotation looks for {Model} in the policy's signatures, then beside it, then in the application. */
    public Class<?> of(Class<?> policy, Policy annotation) {
        if (annotation.value() != void.class) {
            return annotation.value();
        }
        String name = policy.getSimpleName();
        if (!name.endsWith(SUFFIX) || name.equals(SUFFIX)) {
            throw new IllegalArgumentException(
                    name + ": @Policy names no model, and the class is not named after one, as PostPolicy is "
                            + "after Post. " + "Rename the class, or write @Policy(YourModel.class).");
        }
        String model = name.substring(0, name.length() - SUFFIX.length());
        Set<Class<?>> found = inSignatures(policy, model);
        if (found.isEmpty()) {
            found = beside(policy, model);
        }
        if (found.isEmpty()) {
            found = inApplication(policy, model);
        }
        if (found.size() != 1) {
            List<String> names = found.stream().map(Class::getName).sorted().toList();
            throw new IllegalArgumentException(
                    name + ": a @Policy that names no model needs exactly one class named " + model + ", but found "
                            + (names.isEmpty() ? "none" : names) + ". Write @Policy(" + model + ".class).");
        }
        return found.iterator().next();
    }

    private static Set<Class<?>> inSignatures(Class<?> policy, String model) {
        Set<Class<?>> types = new HashSet<>();
        for (Method method : policy.getMethods()) {
            Signatures.parameterTypes(method, policy).stream().skip(1).forEach(types::add);
            types.add(ResolvableType.forMethodReturnType(method, policy)
                    .getGeneric(0)
                    .toClass());
        }
        types.removeIf(type -> !type.getSimpleName().equals(model));
        return types;
    }

    private static Set<Class<?>> beside(Class<?> policy, String model) {
        String sibling = policy.getName().substring(0, policy.getName().length() - SUFFIX.length());
        return Stream.of(sibling, policy.getPackageName() + "." + model)
                .filter(candidate -> ClassUtils.isPresent(candidate, policy.getClassLoader()))
                .limit(1)
                .map(candidate -> ClassUtils.resolveClassName(candidate, policy.getClassLoader()))
                .collect(Collectors.toSet());
    }

    private Set<Class<?>> inApplication(Class<?> policy, String model) {
        var scanner = new ClassPathScanningCandidateComponentProvider(false) {
            @Override
            protected boolean isCandidateComponent(AnnotatedBeanDefinition definition) {
                return true;
            }
        };
        scanner.setResourceLoader(new DefaultResourceLoader(policy.getClassLoader()));
        scanner.addIncludeFilter(new RegexPatternTypeFilter(Pattern.compile(".*[.$]" + Pattern.quote(model))));
        return applicationPackages.stream()
                .flatMap(name -> scanner.findCandidateComponents(name).stream())
                .map(definition -> ClassUtils.resolveClassName(
                        Objects.requireNonNull(definition.getBeanClassName()), policy.getClassLoader()))
                .collect(Collectors.toSet());
    }
}
