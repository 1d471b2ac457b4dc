package dev.gate.spring.internal.aot;

import static org.springframework.aot.hint.MemberCategory.INVOKE_DECLARED_CONSTRUCTORS;
import static org.springframework.aot.hint.MemberCategory.INVOKE_DECLARED_METHODS;
import static org.springframework.aot.hint.MemberCategory.INVOKE_PUBLIC_METHODS;

import dev.gate.internal.invoke.Signatures;
import dev.gate.internal.kotlin.Kotlin;
import dev.gate.spring.Ability;
import dev.gate.spring.GateCustomizer;
import dev.gate.spring.Policy;
import dev.gate.spring.guard.UserProvider;
import dev.gate.spring.internal.authorize.AuthorizedClasses;
import dev.gate.spring.internal.policies.PolicyModels;
import dev.gate.spring.internal.startup.AnnotationNames;
import dev.gate.spring.internal.startup.BeanClasses;
import dev.gate.spring.web.ModelBinding;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.AbstractTypeReference;
import org.springframework.aot.hint.ReflectionHints;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.beans.factory.aot.BeanFactoryInitializationAotContribution;
import org.springframework.beans.factory.aot.BeanFactoryInitializationAotProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.RegisteredBean;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.env.Environment;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** What Gate reaches by reflection in one application: its rules, guarded beans, models and getter references. */
final class ApplicationHints implements BeanFactoryInitializationAotProcessor {

    @Override
    public @Nullable BeanFactoryInitializationAotContribution processAheadOfTime(
            ConfigurableListableBeanFactory beans) {
        if (beans.getBeanNamesForType(AuthorizedClasses.class, true, false).length == 0) {
            return null;
        }
        return (generation, code) -> {
            ReflectionHints hints = generation.getRuntimeHints().reflection();
            List<String> own = BeanClasses.applicationPackages(beans);
            Set<String> packages = new TreeSet<>(own);
            AuthorizedClasses guarded = new AuthorizedClasses();
            AnnotationNames names = new AnnotationNames();
            for (Class<?> type : classesOf(beans)) {
                Policy policy = AnnotatedElementUtils.findMergedAnnotation(type, Policy.class);
                if (policy != null) {
                    // Templates and hasPermission name a model in text.
                    hints.registerType(new PolicyModels(own).of(type, policy));
                }
                if (policy != null || names.within(type).contains(Ability.class.getName())) {
                    packages.add(type.getPackageName());
                    registerMethods(hints, type);
                    Signatures.declaredMethods(type)
                            .forEach(rule ->
                                    Signatures.parameterTypes(rule, type).forEach(hints::registerType));
                } else if (guarded.of(type).isGuarded() || UserProvider.class.isAssignableFrom(type)) {
                    registerMethods(hints, type);
                }
            }
            List<String> withGetters = Stream.of(GateCustomizer.class, ModelBinding.class)
                    .flatMap(type -> Stream.of(beans.getBeanNamesForType(type, true, false)))
                    .toList();
            for (String name : withGetters) {
                if (beans.containsBeanDefinition(name)) {
                    RegisteredBean bean = RegisteredBean.of(beans, name);
                    Method factory = bean.getMergedBeanDefinition().getResolvedFactoryMethod();
                    packages.add(
                            (factory != null ? factory.getDeclaringClass() : bean.getBeanClass()).getPackageName());
                }
            }
            modelsUnder("gate.providers", beans).forEach(model -> registerUser(hints, model));
            modelsUnder("gate.routes", beans).forEach(hints::registerType);

            GetterReferences references = GetterReferences.in(packages, beans.getBeanClassLoader());
            present(references.owners().stream(), beans).forEach(owner -> registerMethods(hints, owner));
            references.writeTo(generation.getGeneratedFiles());
            if (classesOf(beans).stream().anyMatch(Kotlin::compiled)) {
                present(Kotlin.CLASSES.stream(), beans)
                        .forEach(type -> hints.registerType(type, INVOKE_PUBLIC_METHODS));
                // What a Kotlin reference names is read from the code of the class that makes it.
                present(references.users().stream(), beans)
                        .filter(Kotlin::compiled)
                        .forEach(user -> registerCode(generation.getRuntimeHints(), user));
            }
        };
    }

    /** Both what a definition makes and what stands for it, which differ for a factory bean and an interface proxy. */
    private static Set<Class<?>> classesOf(ConfigurableListableBeanFactory beans) {
        Set<Class<?>> classes = new LinkedHashSet<>(BeanClasses.of(beans).values());
        for (String name : beans.getBeanDefinitionNames()) {
            if (!beans.getBeanDefinition(name).isAbstract()) {
                classes.add(RegisteredBean.of(beans, name).getBeanClass());
            }
        }
        classes.removeIf(BeanClasses::isJdk);
        return classes;
    }

    /** With those of every supertype: an annotation on a method that reflection cannot see would check nothing. */
    private static void registerMethods(ReflectionHints hints, Class<?> type) {
        BeanClasses.hierarchy(type, owner -> true).stream()
                .filter(owner -> !Proxy.isProxyClass(owner))
                .forEach(owner -> hints.registerType(owner, INVOKE_DECLARED_METHODS, INVOKE_PUBLIC_METHODS));
    }

    // By name, since Spring takes no anonymous class otherwise.
    private static void registerCode(RuntimeHints hints, Class<?> type) {
        hints.resources().registerPattern(type.getName().replace('.', '/') + ".class");
        hints.reflection().registerType(new BinaryName(type), hint -> {
            hint.withMembers(INVOKE_DECLARED_METHODS);
            Stream.of(type.getDeclaredFields()).forEach(field -> hint.withField(field.getName()));
        });
    }

    private static void registerUser(ReflectionHints hints, Class<?> model) {
        hints.registerType(model, INVOKE_DECLARED_CONSTRUCTORS);
        registerMethods(hints, model);
        ReflectionUtils.doWithFields(model, hints::registerField);
    }

    private static Stream<Class<?>> modelsUnder(String key, ConfigurableListableBeanFactory beans) {
        Environment settings = beans.getBean(ConfigurableApplicationContext.ENVIRONMENT_BEAN_NAME, Environment.class);
        Map<String, Entry> entries = Binder.get(settings)
                .bind(key, Bindable.mapOf(String.class, Entry.class))
                .orElseGet(Map::of);
        return present(entries.values().stream().map(Entry::model).filter(Objects::nonNull), beans);
    }

    private static Stream<Class<?>> present(Stream<String> names, ConfigurableListableBeanFactory beans) {
        return names.filter(name -> ClassUtils.isPresent(name, beans.getBeanClassLoader()))
                .map(name -> ClassUtils.resolveClassName(name, beans.getBeanClassLoader()));
    }

    /** The one key that is read, since the others may have placeholders that only production fills. */
    record Entry(@Nullable String model) {}

    /** Spring's own references refuse a name such as {@code Rules$sam$0}. */
    private static final class BinaryName extends AbstractTypeReference {
        BinaryName(Class<?> type) {
            super(type.getPackageName(), ClassUtils.getClassFileName(type).replaceFirst("\\.class$", ""), null);
        }

        @Override
        public String getCanonicalName() {
            return getName();
        }

        @Override
        protected boolean isPrimitive() {
            return false;
        }
    }
}
