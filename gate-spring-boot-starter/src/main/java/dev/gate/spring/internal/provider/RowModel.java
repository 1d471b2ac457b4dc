package dev.gate.spring.internal.provider;

import dev.gate.internal.names.Names;
import dev.gate.spring.internal.provider.ProviderKeys.Name;
import dev.gate.spring.internal.startup.Findings;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.SimpleTypeConverter;
import org.springframework.core.ResolvableType;
import org.springframework.core.convert.support.DefaultConversionService;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.util.ReflectionUtils;

/** The record or bean that a row of the jdbc driver fills. */
final class RowModel {

    private final ProviderKeys keys;
    private final Class<?> type;
    private final Constructor<?> constructor;
    private final List<RowProperty> parameters = new ArrayList<>();
    private final List<RowProperty> writable;
    private final Field id;

    RowModel(ProviderKeys keys) {
        this.keys = keys;
        this.type = keys.model();
        this.constructor = readConstructor();
        this.writable = RowProperty.writableOf(type);
        this.id = idField(keys.id());
    }

    Optional<Object> idOf(Object user) {
        return type.isInstance(user) ? Optional.ofNullable(ReflectionUtils.getField(id, user)) : Optional.empty();
    }

    /** Throws an {@link IllegalArgumentException} unless the columns hold every argument of the constructor. */
    @SuppressWarnings("NullAway") // instantiateClass takes null arguments, which its varargs do not show.
    RowMapper<Object> mapper(Collection<String> columns) {
        List<String> arguments = arguments(columns);
        Map<RowProperty, String> written = new LinkedHashMap<>();
        writable.forEach(property -> property.columnIn(columns)
                .filter(column -> !arguments.contains(column))
                .ifPresent(column -> written.put(property, column)));
        return (row, number) -> {
            SimpleTypeConverter converter = new SimpleTypeConverter();
            converter.setConversionService(DefaultConversionService.getSharedInstance());
            @Nullable Object[] values = new Object[arguments.size()];
            for (int i = 0; i < values.length; i++) {
                values[i] = parameters.get(i).read(row, arguments.get(i), converter);
            }
            Object user = BeanUtils.instantiateClass(constructor, values);
            for (Map.Entry<RowProperty, String> each : written.entrySet()) {
                each.getKey().write(user, each.getKey().read(row, each.getValue(), converter));
            }
            return user;
        };
    }

    /** A flag that keeps its default may let in a user whom the table bars. */
    void warnOfUnfilled(Collection<String> columns, Findings findings) {
        Set<String> used = new HashSet<>(arguments(columns));
        for (RowProperty property : writable) {
            property.columnIn(columns)
                    .ifPresentOrElse(
                            used::add,
                            () -> warn(
                                    property,
                                    "the table " + Names.quote(keys.table())
                                            + " has no column for it.\nRename the property, or add the column. The columns are: "
                                            + String.join(", ", columns) + ".",
                                    findings));
        }
        for (RowProperty field : RowProperty.fieldsOf(type)) {
            field.columnIn(columns)
                    .filter(column -> !used.contains(column))
                    .ifPresent(column -> warn(
                            field,
                            "the column " + Names.quote(column)
                                    + " has no setter or public field to go to.\nAdd a public setter.",
                            findings));
        }
    }

    private void warn(RowProperty property, String reason, Findings findings) {
        String subject = Names.of(type) + "." + property.name();
        findings.warning(
                "unfilled-property",
                subject,
                "gate.providers." + keys.provider() + ".model: " + subject + " keeps its default for every user, since "
                        + reason);
    }

    private List<String> arguments(Collection<String> columns) {
        return parameters.stream()
                .map(parameter -> parameter
                        .columnIn(columns)
                        .orElseThrow(() -> keys.fault(
                                "model",
                                Names.of(type) + " needs " + Names.quote(parameter.name()) + ", but the table "
                                        + Names.quote(keys.table()) + " has no column "
                                        + Names.quote(parameter.snakeCase())
                                        + ". Add the column, or rename or remove that constructor parameter. The columns are: "
                                        + String.join(", ", columns)
                                        + ".")))
                .toList();
    }

    private Constructor<?> readConstructor() {
        if (Modifier.isAbstract(type.getModifiers())) {
            throw keys.fault("model", Names.of(type) + " is abstract. Name a record or a bean class.");
        }
        try {
            Constructor<?> found = BeanUtils.getResolvableConstructor(type);
            parameters.addAll(RowProperty.parametersOf(found));
            return found;
        } catch (IllegalStateException e) {
            throw keys.fault(
                    "model",
                    Names.of(type) + " cannot be made from a row. Make it a record, give it a constructor with no"
                            + " parameters, or give it one public constructor and compile with -parameters.");
        }
    }

    private Field idField(Name name) {
        List<String> filled = Stream.concat(parameters.stream(), writable.stream())
                .map(RowProperty::name)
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
