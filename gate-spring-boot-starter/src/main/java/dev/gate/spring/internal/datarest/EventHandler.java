package dev.gate.spring.internal.datarest;

import dev.gate.spring.internal.startup.BeanClasses;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotationUtils;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.data.rest.core.annotation.RepositoryEventHandler;
import org.springframework.data.rest.core.event.AbstractRepositoryEventListener;
import org.springframework.util.ReflectionUtils;

/**
 * A method that Spring Data REST calls with the object of a request.
 *
 * @param event such as {@code BeforeSave}
 */
record EventHandler(Class<?> bean, Method method, String event) {

    private static final String ANNOTATION = RepositoryEventHandler.class.getPackageName() + ".Handle";
    private static final List<String> EVENTS = Stream.of("Create", "Save", "Delete", "LinkSave", "LinkDelete")
            .flatMap(action -> Stream.of("Before" + action, "After" + action))
            .toList();

    static List<EventHandler> all(ConfigurableListableBeanFactory beans) {
        List<EventHandler> handlers = new ArrayList<>();
        for (Class<?> bean : BeanClasses.of(beans).values()) {
            boolean listens = AbstractRepositoryEventListener.class.isAssignableFrom(bean);
            if (!listens && AnnotationUtils.findAnnotation(bean, RepositoryEventHandler.class) == null) {
                continue;
            }
            for (Method method :
                    ReflectionUtils.getUniqueDeclaredMethods(bean, ReflectionUtils.USER_DECLARED_METHODS)) {
                MergedAnnotations annotations =
                        MergedAnnotations.from(method, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY);
                EVENTS.stream()
                        .filter(event -> method.getParameterCount() > 0)
                        .filter(event -> annotations.isPresent(ANNOTATION + event)
                                || (listens && method.getName().equals("on" + event)))
                        .forEach(event -> handlers.add(new EventHandler(bean, method, event)));
            }
        }
        return handlers;
    }

    Class<?> model() {
        return ResolvableType.forMethodParameter(method, 0, bean).toClass();
    }

    boolean getsTheStoredObject() {
        return event.equals("BeforeDelete") || event.equals("AfterDelete");
    }
}
