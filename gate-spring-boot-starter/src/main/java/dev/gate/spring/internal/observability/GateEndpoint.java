package dev.gate.spring.internal.observability;

import dev.gate.Gate;
import dev.gate.Rule;
import dev.gate.spring.guard.GuardSettings;
import dev.gate.spring.internal.guard.config.GuardCatalog;
import dev.gate.spring.internal.startup.RelaxedNames;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.springframework.boot.actuate.endpoint.annotation.Endpoint;
import org.springframework.boot.actuate.endpoint.annotation.ReadOperation;

/**
 * Lists the rules, the guards, what protects each handler, and where repositories are scoped and unscoped. It names what
 * it shows, so a new setting cannot leak.
 */
@Endpoint(id = "gate")
public record GateEndpoint(
        Gate source,
        GuardCatalog guards,
        Supplier<List<Map<String, Object>>> handlers,
        Supplier<List<Map<String, Object>>> repositories,
        Supplier<List<String>> unscoped) {

    @ReadOperation
    public Map<String, Object> gate() {
        Map<String, Object> report = new LinkedHashMap<>();
        report.put("rules", source.rules().stream().map(GateEndpoint::describe).toList());
        report.put(
                "guards",
                guards.guards().asMap().entrySet().stream()
                        .map(guard -> describe(guard.getKey(), guard.getValue()))
                        .toList());
        report.put("handlers", handlers.get());
        report.put("scoped", repositories.get());
        report.put("unscoped", unscoped.get());
        return report;
    }

    private static Map<String, Object> describe(Rule rule) {
        Map<String, Object> row = new LinkedHashMap<>();
        row.put("ability", rule.ability());
        Optional.ofNullable(rule.modelType()).ifPresent(model -> row.put("model", model.getName()));
        Optional.ofNullable(rule.userType()).ifPresent(user -> row.put("user", user.getName()));
        row.put("guests", rule.admitsGuests());
        row.put("owned", rule.isOwned());
        row.put("declaredAt", rule.declaredAt());
        return row;
    }

    private Map<String, Object> describe(String name, GuardSettings settings) {
        Map<String, Object> row = new LinkedHashMap<>();
        row.put("name", name);
        row.put("driver", String.valueOf(settings.getDriver()));
        row.put("default", guards.isDefault(name));
        Optional.ofNullable(settings.getProvider()).ifPresent(provider -> row.put("provider", provider));
        row.put("paths", settings.getPaths());
        row.put("permit", settings.getPermit());
        Optional.ofNullable(settings.getThrottle()).ifPresent(throttle -> row.put("throttle", throttle));
        if ("session".equals(RelaxedNames.uniform(String.valueOf(settings.getDriver())))) {
            row.put("spa", settings.isSpa());
            row.put("form", settings.isForm());
            row.put("rehash", settings.isRehash());
        }
        Optional.ofNullable(settings.getAlso()).ifPresent(also -> row.put("also", also));
        Optional.ofNullable(settings.getTable()).ifPresent(table -> row.put("table", table));
        Optional.ofNullable(settings.getOwnerType()).ifPresent(type -> row.put("ownerType", type));
        Optional.ofNullable(settings.getMaxAge()).ifPresent(age -> row.put("maxAge", age.toString()));
        return row;
    }
}
