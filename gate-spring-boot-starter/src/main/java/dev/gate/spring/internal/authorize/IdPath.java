package dev.gate.spring.internal.authorize;

import dev.gate.internal.names.Names;
import dev.gate.spring.internal.authorize.transport.GraphQlTransport;
import dev.gate.spring.internal.model.Several;
import dev.gate.spring.internal.startup.WiringException;
import java.beans.PropertyDescriptor;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.PropertyAccessorFactory;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * The way from an argument to the ids in it, as in {@code input.id}. It reads the object that the method gets, and not
 * what the client sent, since binding may change an id.
 *
 * @param type the declared type of what it ends at, outside any container; {@code Object} in an untyped map
 */
public record IdPath(List<Step> steps, Class<?> type) {

    // A type may hold itself.
    private static final int DEPTH = 8;

    /** A property, or else a key of a map. */
    record Step(String name, boolean isKey) {

        @Nullable
        Object from(Object holder) {
            if (isKey) {
                return holder instanceof Map<?, ?> map ? map.get(name) : null;
            }
            return PropertyAccessorFactory.forBeanPropertyAccess(holder).getPropertyValue(name);
        }
    }

    /** Throws the fault if the types show that the names lead nowhere. */
    static IdPath of(ResolvableType parameter, List<String> names, Function<String, WiringException> fault) {
        List<Step> steps = new ArrayList<>();
        ResolvableType type = contentOf(parameter);
        for (String name : names) {
            ResolvableType map = type.asMap();
            boolean untyped = type.toClass() == Object.class
                    && !steps.isEmpty()
                    && steps.get(steps.size() - 1).isKey();
            boolean isKey = untyped || Map.class.isAssignableFrom(type.toClass());
            if (isKey && !map.getGeneric(0).toClass().isAssignableFrom(String.class)) {
                throw fault.apply("looks for " + Names.quote(name) + " in a map whose keys are not text.\n"
                        + "Take the argument as a record, or as a Map<String, Object>.");
            }
            type = contentOf(isKey ? map.getGeneric(1) : propertyOf(type, name, fault));
            steps.add(new Step(name, isKey));
        }
        return new IdPath(List.copyOf(steps), ClassUtils.resolvePrimitiveIfNecessary(type.toClass()));
    }

    private static ResolvableType propertyOf(
            ResolvableType owner, String name, Function<String, WiringException> fault) {
        Class<?> type = owner.toClass();
        PropertyDescriptor property = BeanUtils.getPropertyDescriptor(type, name);
        Method getter = property == null ? null : property.getReadMethod();
        if (getter == null) {
            List<String> known = Stream.of(BeanUtils.getPropertyDescriptors(type))
                    .filter(each ->
                            each.getReadMethod() != null && !each.getName().equals("class"))
                    .map(PropertyDescriptor::getName)
                    .sorted()
                    .toList();
            throw fault.apply("looks for " + Names.quote(name) + " in a " + Names.of(type)
                    + ", which has no such getter or record component.\n" + Names.didYouMean(name, known)
                    + (known.isEmpty() ? "Add one." : "It has: " + String.join(", ", known) + "."));
        }
        if (!getter.getName().equals(name) && ReflectionUtils.findMethod(type, name) != null) {
            throw fault.apply("is ambiguous: " + Names.of(type) + " has both " + name + "() and " + getter.getName()
                    + "(), so the check and the method could see different rows.\nRename one of them.");
        }
        return ResolvableType.forType(getter.getGenericReturnType(), owner.as(getter.getDeclaringClass()));
    }

    private static ResolvableType contentOf(ResolvableType type) {
        ResolvableType content = type;
        for (int depth = 0; depth < DEPTH && isContainer(content.toClass()); depth++) {
            ResolvableType holder = Several.areHeldBy(content.toClass()) ? content.asCollection() : content;
            content = content.isArray() ? content.getComponentType() : holder.getGeneric();
        }
        return content;
    }

    // A byte[] may be one id.
    private static boolean isContainer(Class<?> type) {
        return (Several.isContainer(type) && type != byte[].class) || GraphQlTransport.isArgumentValue(type);
    }

    /** The ids in an argument. Wherever something is absent on the way there is a null, which names no model. */
    List<@Nullable Object> in(@Nullable Object argument) {
        List<@Nullable Object> values = contentsOf(argument);
        for (Step step : steps) {
            List<@Nullable Object> next = new ArrayList<>();
            values.forEach(value -> collect(value == null ? null : step.from(value), next));
            values = next;
        }
        if (type == Object.class) {
            // Start-up could not verify these, and an object in the place of an id might be taken for the model.
            values.replaceAll(value -> value != null && BeanUtils.isSimpleValueType(value.getClass()) ? value : null);
        }
        return values;
    }

    /** What an argument holds, or else the argument itself. */
    public static List<@Nullable Object> contentsOf(@Nullable Object argument) {
        List<@Nullable Object> contents = new ArrayList<>();
        collect(argument, contents);
        return contents;
    }

    private static void collect(@Nullable Object value, List<@Nullable Object> found) {
        if (value == null || !isContainer(value.getClass())) {
            found.add(value);
        } else if (value instanceof Optional<?> optional) {
            collect(optional.orElse(null), found);
        } else if (GraphQlTransport.isArgumentValue(value.getClass())) {
            collect(GraphQlTransport.valueOf(value), found);
        } else {
            Objects.requireNonNull(Several.heldBy(value)).forEach(each -> collect(each, found));
        }
    }
}
