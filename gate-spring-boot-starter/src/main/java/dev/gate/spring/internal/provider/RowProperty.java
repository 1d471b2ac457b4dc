package dev.gate.spring.internal.provider;

import java.beans.PropertyDescriptor;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.TypeConverter;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.jdbc.support.JdbcUtils;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;

/**
 * A part of a model that a column can fill.
 *
 * @param member its setter, its field, or the constructor that takes it
 */
record RowProperty(String name, TypeDescriptor type, Member member) {

    private static final Pattern PREFIXED = Pattern.compile("is[\\p{Lu}_].*");

    static List<RowProperty> parametersOf(Constructor<?> constructor) {
        if (constructor.getParameterCount() == 0) {
            return List.of();
        }
        @Nullable String[] names = BeanUtils.getParameterNames(constructor);
        return IntStream.range(0, names.length)
                .mapToObj(i -> new RowProperty(
                        String.valueOf(names[i]), new TypeDescriptor(new MethodParameter(constructor, i)), constructor))
                .toList();
    }

    /** Those with a setter, which may be named as its field is, and the public fields. */
    static List<RowProperty> writableOf(Class<?> model) {
        Map<String, RowProperty> found = new LinkedHashMap<>();
        for (PropertyDescriptor property : BeanUtils.getPropertyDescriptors(model)) {
            if (property.getWriteMethod() != null) {
                found.put(property.getName(), bySetter(property.getName(), property.getWriteMethod(), model));
            }
        }
        for (RowProperty property : fieldsOf(model)) {
            Field field = (Field) property.member();
            if (Modifier.isFinal(field.getModifiers())) {
                continue;
            }
            Method fluent = ClassUtils.getMethodIfAvailable(model, field.getName(), field.getType());
            if (fluent != null
                    && (fluent.getReturnType() == void.class
                            || fluent.getReturnType().isAssignableFrom(model))) {
                found.putIfAbsent(field.getName(), bySetter(field.getName(), fluent, model));
            } else if (Modifier.isPublic(field.getModifiers())) {
                ReflectionUtils.makeAccessible(field);
                found.putIfAbsent(field.getName(), property);
            }
        }
        return List.copyOf(found.values());
    }

    static List<RowProperty> fieldsOf(Class<?> model) {
        List<RowProperty> fields = new ArrayList<>();
        ReflectionUtils.doWithFields(
                model,
                field -> fields.add(new RowProperty(
                        field.getName(),
                        new TypeDescriptor(ResolvableType.forField(field, model), null, field.getAnnotations()),
                        field)),
                field -> !field.isSynthetic() && (field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0);
        return fields;
    }

    private static RowProperty bySetter(String name, Method setter, Class<?> model) {
        ReflectionUtils.makeAccessible(setter);
        return new RowProperty(
                name, new TypeDescriptor(new MethodParameter(setter, 0).withContainingClass(model)), setter);
    }

    String snakeCase() {
        return JdbcUtils.convertPropertyNameToUnderscoreName(name);
    }

    /** The column of its name. Failing that, a flag takes the one that differs by the prefix "is". */
    Optional<String> columnIn(Collection<String> columns) {
        return Stream.of(snakeCase(), name)
                .flatMap(spelling -> columns.stream()
                        .filter(column -> column.replace(" ", "").equalsIgnoreCase(spelling)))
                .findFirst()
                .or(() -> Spelling.find(name, columns))
                .or(() -> isFlag() ? Spelling.find(otherName(), columns) : Optional.empty());
    }

    @Nullable
    Object read(ResultSet row, String column, TypeConverter converter) throws SQLException {
        Object value = JdbcUtils.getResultSetValue(row, row.findColumn(column), type.getType());
        // A nullable is_banned is common, and a null in it must not lock its user out.
        if (value == null
                && type.getType() == boolean.class
                && Spelling.find(name, List.of(column)).isEmpty()) {
            return false;
        }
        return converter.convertIfNecessary(value, type.getType(), type);
    }

    void write(Object user, @Nullable Object value) {
        if (member instanceof Method setter) {
            ReflectionUtils.invokeMethod(setter, user, value);
        } else {
            ReflectionUtils.setField((Field) member, user, value);
        }
    }

    /** Kotlin names the setter of isBanned setBanned, whatever its type. */
    private boolean isFlag() {
        return type.getObjectType() == Boolean.class
                || ReflectionUtils.findField(member.getDeclaringClass(), otherName()) != null;
    }

    private String otherName() {
        return PREFIXED.matcher(name).matches() ? name.substring(2) : "is" + StringUtils.capitalize(name);
    }
}
