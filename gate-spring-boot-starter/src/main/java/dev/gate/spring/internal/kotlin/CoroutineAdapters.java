package dev.gate.spring.internal.kotlin;

import dev.gate.internal.kotlin.Kotlin;
import dev.gate.internal.kotlin.KotlinFunction;
import dev.gate.internal.names.Names;
import dev.gate.spring.internal.startup.BeanClasses;
import dev.gate.spring.internal.startup.Findings;
import dev.gate.spring.internal.startup.Verifier;
import dev.gate.spring.internal.unsupported.AdapterSettings;
import dev.gate.spring.internal.web.Handlers;
import java.lang.reflect.Method;
import java.util.List;
import kotlinx.coroutines.flow.Flow;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.MemberCategory;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.RuntimeHintsRegistrar;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.servlet.mvc.method.annotation.ServletInvocableHandlerMethod;

/**
 * Has Spring MVC call coroutines through a {@link CoroutineHandler}. Only a subclass of its adapter can choose a
 * coroutine's context, so in a Kotlin application one takes the place of the stock adapter.
 */
public record CoroutineAdapters(ConfigurableListableBeanFactory beans, CoroutineCallers callers)
        implements BeanPostProcessor, Verifier {

    @Override
    public Object postProcessBeforeInitialization(Object bean, String name) {
        return bean.getClass() == RequestMappingHandlerAdapter.class
                        && BeanClasses.of(beans).values().stream().anyMatch(Kotlin::compiled)
                ? AdapterSettings.copy((RequestMappingHandlerAdapter) bean, new Adapter(callers))
                : bean;
    }

    @Override
    public void verify(Findings findings) {
        List<HandlerMethod> coroutines = Handlers.of(beans).stream()
                .filter(handler -> startsCoroutine(handler.getMethod()))
                .toList();
        if (coroutines.isEmpty() || !callers.areNeeded()) {
            return;
        }
        beans.getBeansOfType(RequestMappingHandlerAdapter.class, false, false).values().stream()
                .map(Object::getClass)
                .filter(type -> type != Adapter.class && !BeanClasses.isFramework(type))
                .forEach(
                        type -> CoroutineCallers.report(
                                findings,
                                !choosesHowToCall(type),
                                Names.of(type),
                                Names.of(type) + " starts the coroutines of handlers such as "
                                        + Handlers.place(coroutines.get(0))
                                        + ". " + CoroutineCallers.DANGER
                                        + "Use Spring's own RequestMappingHandlerAdapter, or "
                                        + "override createInvocableHandlerMethod to start them on a dispatcher with threads of its own."));
    }

    private static boolean startsCoroutine(Method handler) {
        return KotlinFunction.suspends(handler)
                || Flow.class.isAssignableFrom(handler.getReturnType())
                || handler.getGenericReturnType().getTypeName().contains(Flow.class.getPackageName());
    }

    private static boolean choosesHowToCall(Class<?> adapter) {
        Method factory = ReflectionUtils.findMethod(adapter, "createInvocableHandlerMethod", HandlerMethod.class);
        return factory != null && factory.getDeclaringClass() != RequestMappingHandlerAdapter.class;
    }

    /** What a native image must keep for the adapter and its handlers. */
    public static final class Hints implements RuntimeHintsRegistrar {

        @Override
        public void registerHints(RuntimeHints hints, @Nullable ClassLoader loader) {
            ReflectionUtils.doWithFields(RequestMappingHandlerAdapter.class, hints.reflection()::registerField);
            hints.reflection()
                    .registerTypeIfPresent(
                            loader, CoroutineHandler.PROPAGATION, MemberCategory.INVOKE_DECLARED_CONSTRUCTORS);
        }
    }

    private static final class Adapter extends RequestMappingHandlerAdapter {

        private final CoroutineCallers callers;

        Adapter(CoroutineCallers callers) {
            this.callers = callers;
        }

        @Override
        protected ServletInvocableHandlerMethod createInvocableHandlerMethod(HandlerMethod handler) {
            return callers.areNeeded()
                    ? new CoroutineHandler(handler, callers)
                    : super.createInvocableHandlerMethod(handler);
        }
    }
}
