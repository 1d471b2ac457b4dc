package dev.gate.spring.internal.guard.provider;

import dev.gate.internal.names.Names;
import dev.gate.spring.internal.guard.provider.ProviderKeys.Name;
import java.beans.PropertyDescriptor;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.core.ResolvableType;
import org.springframework.jdbc.core.DataClassRowMapper;
import org.springframework.jdbc.support.JdbcUtils;
import org.springframework.util.ReflectionUtils;

/** The record or bean that a row of the jdbc driver fills. */
final class RowModel {

    private final ProviderKeys keys;
    private final Class<?> type;
    private final List<String> parameters;
    private final DataClassRowMapper<?> mapper;
    private final Field id;

    RowModel(ProviderKeys keys) {
        this.keys = keys;
        this.type = keys.model();
        this.parameters = constructorParameters();
        this.mapper = new DataClassRowMapper<>(type);
        this.id = idField(keys.id());
    }

    Class<?> type() {
        return type;
    }

    Object fill(ResultSet row) throws SQLException {
        return Objects.requireNonNull(mapper.mapRow(row, 0));
    }

    @Nullable
    Object idOf(Object user) {
        return ReflectionUtils.getField(id, user);
    }

    /** A bean may have properties that no column fills, but a constructor needs all of its arguments. */
    void verify(Collection<String> columns) {
        for (String parameter : parameters) {
            String snakeCase = JdbcUtils.convertPropertyNameToUnderscoreName(parameter);
            if (columns.stream()
                    .noneMatch(name -> name.equalsIgnoreCase(parameter) || name.equalsIgnoreCase(snakeCase))) {
                throw keys.fault(
                        "model",
                        Names.of(type) + " needs " + Names.quote(parameter) + ", but the table "
                                + Names.quote(keys.table()) + " has no column " + Names.quote(snakeCase)
                                + ". Rename or remove it. The columns are: " + String.join(", ", columns) + ".");
            }
        }
    }

    private List<String> constructorParameters() {
        if (Modifier.isAbstract(type.getModifiers())) {
            throw keys.fault("model", Names.of(type) + " is abstract. Name a record or a bean class.");
        }
        try {
            Constructor<?> constructor = BeanUtils.getResolvableConstructor(type);
            return constructor.getParameterCount() == 0
                    ? List.of()
                    : Arrays.stream(BeanUtils.getParameterNames(constructor))
                            .map(String::valueOf)
                            .toList();
        } catch (IllegalStateException e) {
            throw keys.fault(
                    "model",
                    Names.of(type) + " cannot be made from a row. Make it a record, give it a constructor with no"
                            + " parameters, or give it one public constructor and compile with -parameters.");
        }
    }

    private Field idField(Name name) {
        List<String> filled = Stream.concat(
                        parameters.stream(),
                        Arrays.stream(BeanUtils.getPropertyDescriptors(type))
                                .filter(property -> property.getWriteMethod() != null)
                                .map(PropertyDescriptor::getName))
                .distinct()
                .toList();
        Field field = Spelling.find(name.name(), filled)
                .map(property -> ReflectionUtils.findField(type, property))
                .orElseThrow(() -> name.fault(Names.of(type) + " has no property " + Names.quote(name.name())
                        + ", so its instances cannot be told apart. Add it as a record component, or as a field with"
                        + " a setter."));
        if (KeyType.of(ResolvableType.forField(field, type).toClass()) == null) {
            throw name.fault(Names.of(type) + "." + field.getName() + " is not a number, a UUID or text. Make it one.");
        }
        ReflectionUtils.makeAccessible(field);
        return field;
    }
}
