package dev.gate.spring.test;

import dev.gate.Explanation;
import dev.gate.Gate;
import dev.gate.internal.names.Names;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.springframework.util.ClassUtils;

/** Compares a query's rows with a check of each row. */
record ListComparison<T>(Gate gate, String ability, Function<? super T, ?> id) {

    List<String> faults(Iterable<? extends T> all, Iterable<? extends T> listed) {
        List<String> faults = new ArrayList<>();
        Map<Object, T> rows = new LinkedHashMap<>();
        for (T row : all) {
            if (rows.put(idOf(row), row) != null) {
                faults.add(name(row) + " is among all rows twice. Give a key that tells rows apart.");
            }
        }
        if (rows.isEmpty()) {
            return List.of("There are no rows to check. Save some that the user may have, and some that they may not.");
        }
        Set<Object> inList = new HashSet<>();
        for (T row : listed) {
            if (!inList.add(idOf(row))) {
                faults.add(name(row) + " is in the list more than once.");
            } else if (!rows.containsKey(idOf(row))) {
                faults.add(name(row) + " is in the list, but not among all rows.");
            }
        }
        rows.forEach((key, row) -> {
            Explanation check = gate.explain(ability, row);
            if (check.decision().allowed() != inList.contains(key)) {
                faults.add(name(row)
                        + (inList.contains(key)
                                ? " is in the list, but its check denies:\n"
                                : " is missing from the list, but its check allows:\n")
                        + check.toString().indent(2).stripTrailing());
            }
        });
        return faults;
    }

    private Object idOf(T row) {
        return Objects.requireNonNull(id.apply(row), "A row has no id. Save the rows before you compare them.");
    }

    private String name(T row) {
        return Names.of(ClassUtils.getUserClass(row)) + " " + idOf(row);
    }
}
