package dev.gate.spring.internal.openapi;

import dev.gate.spring.internal.model.Several;
import io.swagger.v3.oas.annotations.media.ArraySchema;
import io.swagger.v3.oas.annotations.media.Schema;
import java.beans.PropertyDescriptor;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.core.annotation.MergedAnnotations.SearchStrategy;
import org.springframework.util.ReflectionUtils;

/** A field or a getter of an object that a client fills. springdoc publishes both kinds. */
record FormMember(
        Class<?> owner,
        String name,
        ResolvableType type,
        @Nullable Field field,
        @Nullable Method getter,
        boolean hasSetter) {

    private static final int DEPTH = 8;

    static Collection<FormMember> allOf(ResolvableType form) {
        Class<?> owner = form.toClass();
        Map<String, FormMember> members = new LinkedHashMap<>();
        for (PropertyDescriptor property : BeanUtils.getPropertyDescriptors(owner)) {
            Method getter = property.getReadMethod();
            String name = property.getName();
            if (getter != null && getter.getDeclaringClass() != Object.class) {
                ResolvableType type =
                        ResolvableType.forType(getter.getGenericReturnType(), form.as(getter.getDeclaringClass()));
                Field field = ReflectionUtils.findField(owner, name);
                members.put(name, new FormMember(owner, name, type, field, getter, property.getWriteMethod() != null));
            }
        }
        ReflectionUtils.doWithFields(
                owner,
                field -> {
                    String name = field.getName();
                    boolean hasSetter = BeanUtils.getPropertyDescriptor(owner, name) != null;
                    members.putIfAbsent(
                            name,
                            new FormMember(owner, name, ResolvableType.forField(field, form), field, null, hasSetter));
                },
                field -> !Modifier.isStatic(field.getModifiers()));
        return members.values();
    }

    /** What is innermost in any arrays, collections, optionals and maps. */
    ResolvableType content() {
        return layers().get(layers().size() - 1);
    }

    /** Its type, then what that holds, and so on. A type may hold itself, as a Path does. */
    List<ResolvableType> layers() {
        return Stream.iterate(type, layer -> !layer.equals(ResolvableType.NONE), FormMember::heldBy)
                .limit(DEPTH)
                .toList();
    }

    private static ResolvableType heldBy(ResolvableType holder) {
        if (holder.isArray()) {
            return holder.getComponentType();
        }
        if (Map.class.isAssignableFrom(holder.toClass())) {
            return holder.asMap().getGeneric(1);
        }
        return holder.toClass() == Optional.class
                ? holder.getGeneric()
                : holder.as(Iterable.class).getGeneric();
    }

    boolean several() {
        return Several.areHeldBy(type.toClass()) || Map.class.isAssignableFrom(type.toClass());
    }

    /** Whether its class offers a way to set it. An abstract class may be made in any way. */
    boolean writable() {
        return hasSetter
                || Modifier.isAbstract(owner.getModifiers())
                || (field != null && Modifier.isPublic(field.getModifiers()))
                || (field != null && isTakenByConstructor(field.getType()));
    }

    private boolean isTakenByConstructor(Class<?> fieldType) {
        return Stream.of(owner.getDeclaredConstructors())
                .anyMatch(
                        constructor -> List.of(constructor.getParameterTypes()).contains(fieldType));
    }

    /** Whether the application says that it belongs to the JSON. The name of a subtype has a getter and no field. */
    boolean isDeclaredProperty() {
        return annotations()
                        .map(annotation -> annotation.annotationType().getName())
                        .filter(kind -> !kind.endsWith(".JsonIgnore"))
                        .anyMatch(kind -> kind.startsWith("com.fasterxml.jackson.") || kind.startsWith("io.swagger."))
                || (BeanUtils.isSimpleValueType(type.toClass())
                        && MergedAnnotations.from(owner, SearchStrategy.TYPE_HIERARCHY)
                                .isPresent("com.fasterxml.jackson.annotation.JsonTypeInfo"));
    }

    boolean hasOwnSchema() {
        return annotations()
                .map(annotation -> annotation instanceof ArraySchema array ? array.schema() : annotation)
                .anyMatch(annotation -> annotation instanceof Schema schema
                        && (!schema.type().isEmpty() || schema.implementation() != Void.class));
    }

    /** A naming strategy changes the case, and puts dashes or underscores between the words. */
    boolean isPublishedAs(String property) {
        return property.replaceAll("[-_]", "").equalsIgnoreCase(name.replace("_", ""));
    }

    private Stream<Annotation> annotations() {
        return Stream.<AnnotatedElement>concat(Stream.ofNullable(field), Stream.ofNullable(getter))
                .flatMap(element -> Stream.of(element.getAnnotations()));
    }
}
