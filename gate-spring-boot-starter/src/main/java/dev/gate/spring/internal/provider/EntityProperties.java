package dev.gate.spring.internal.provider;

import dev.gate.spring.internal.unsupported.HibernateMetadata;
import jakarta.persistence.metamodel.Attribute;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import org.hibernate.Hibernate;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.PropertyAccessorFactory;
import org.springframework.core.ResolvableType;
import org.springframework.util.ReflectionUtils;

/** Reads and writes an entity's properties the way JPA does, so that a model needs no getter for its secrets. */
final class EntityProperties {

    private EntityProperties() {}

    /** The type as the entity has it, also where a generic superclass declares the property. */
    static Class<?> typeOf(Attribute<?, ?> property, Class<?> entity) {
        if (property.getJavaMember() instanceof Field field) {
            return ResolvableType.forField(field, entity).toClass();
        }
        return property.getJavaMember() instanceof Method getter
                ? ResolvableType.forMethodReturnType(getter, entity).toClass()
                : property.getJavaType();
    }

    static @Nullable Object read(Attribute<?, ?> property, Object entity) {
        return HibernateMetadata.read(property.getJavaMember(), Hibernate.unproxy(entity));
    }

    static void write(Attribute<?, ?> property, Object entity, @Nullable String value) {
        Object target = Hibernate.unproxy(entity);
        if (property.getJavaMember() instanceof Method getter) {
            Method setter = ReflectionUtils.findMethod(
                    target.getClass(), "set" + getter.getName().substring("get".length()), String.class);
            if (setter != null) {
                ReflectionUtils.makeAccessible(setter);
                ReflectionUtils.invokeMethod(setter, target, value);
                return;
            }
        }
        PropertyAccessorFactory.forDirectFieldAccess(target).setPropertyValue(property.getName(), value);
    }
}
