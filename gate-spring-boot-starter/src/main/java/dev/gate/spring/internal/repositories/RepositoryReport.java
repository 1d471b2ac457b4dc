package dev.gate.spring.internal.repositories;

import dev.gate.internal.names.Names;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Describes each scoped repository for the Actuator endpoint. */
public record RepositoryReport(ScopedRepositories repositories) implements Supplier<List<Map<String, Object>>> {

    @Override
    public List<Map<String, Object>> get() {
        return repositories.all().stream()
                .map(RepositoryReport::describe)
                .sorted(Comparator.comparing(row -> String.valueOf(row.get("repository"))))
                .toList();
    }

    private static Map<String, Object> describe(ScopedRepository repository) {
        Class<?> contract = repository.information().getRepositoryInterface();
        Map<String, Object> row = new LinkedHashMap<>();
        row.put("repository", contract.getName());
        row.put("model", repository.information().getDomainType().getName());
        Mark whole = Mark.ofType(contract);
        if (whole != null && whole.ability() != null) {
            row.put("ability", whole.ability());
        }
        Map<String, String> methods = new TreeMap<>();
        RepositoryVerifier.methodsOf(repository).forEach(method -> {
            Mark own = repository.method(method).own();
            if (own != null && own.ability() != null) {
                methods.merge(
                        Names.of(method), own.ability(), (one, other) -> one.equals(other) ? one : one + ", " + other);
            }
        });
        row.put("methods", methods);
        return row;
    }
}
