package dev.gate.spring.internal.routes;

import dev.gate.Gate;
import dev.gate.internal.names.Names;
import dev.gate.spring.internal.bindings.Bindings;
import dev.gate.spring.internal.bindings.MissingParents;
import dev.gate.spring.internal.check.ConfiguredCheck;
import dev.gate.spring.internal.identity.Scoping;
import dev.gate.spring.internal.model.ModelLoader;
import dev.gate.spring.internal.paths.PathRule;
import dev.gate.spring.internal.paths.UriVariables;
import dev.gate.spring.internal.startup.Findings;
import dev.gate.spring.internal.web.handler.RequestModels;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.http.server.PathContainer;
import org.springframework.util.ClassUtils;

/**
 * One entry of {@code gate.routes}.
 *
 * @param key where it is configured
 * @param id the path's variable that names the model; null to ask about the class
 */
record Route(
        String key,
        PathRule rule,
        String ability,
        @Nullable Class<?> model,
        @Nullable String id,
        @Nullable String guard) {

    /** Throws an {@link IllegalArgumentException} that starts with the key. */
    static Route of(String key, RouteSettings settings, ApplicationContext context) {
        String servletPath = PathRule.servletPath(context.getEnvironment());
        String path = required(key, "path", settings.getPath(), "/reports/**");
        String ability = required(key, "ability", settings.getAbility(), "view-reports");
        PathRule rule = PathRule.of(key, settings.getMethods(), "", path);
        if (!servletPath.isEmpty() && (path + "/").startsWith(servletPath + "/")) {
            throw new IllegalArgumentException(key + ".path: " + Names.quote(path)
                    + " starts with spring.mvc.servlet.path, so it would miss its handlers. Leave out " + servletPath
                    + ", as a request mapping does.");
        }
        Class<?> model = settings.getModel() == null ? null : classNamed(key, settings.getModel(), context);
        String id = settings.getId();
        if (id != null && model == null) {
            throw new IllegalArgumentException(
                    key + ": there is an id but no model.\nSay what to load, as in model: com.acme.Post.");
        }
        if (id != null
                && !Pattern.compile("\\{" + Pattern.quote(id) + "[:}]")
                        .matcher(path)
                        .find()) {
            throw new IllegalArgumentException(key + ".id: the path " + Names.quote(path) + " has no variable {" + id
                    + "}. Set id to a variable of the path, or add this variable to the path.");
        }
        // A file system, or the application's own mappings, may ignore case.
        PathRule inAnyCase = new PathRule(rule.methods(), PathRule.inAnyCase(rule.pattern()));
        return new Route(key, inAnyCase, ability, model, id, settings.getGuard());
    }

    private static String required(String key, String name, @Nullable String value, String example) {
        if (value == null || value.isBlank()) {
            throw new IllegalArgumentException(
                    key + ": there is no " + name + ". Add one, as in " + name + ": " + example + ".");
        }
        return value;
    }

    private static Class<?> classNamed(String key, String name, ApplicationContext context) {
        try {
            return ClassUtils.forName(name, context.getClassLoader());
        } catch (ClassNotFoundException | LinkageError e) {
            throw new IllegalArgumentException(
                    key + ".model: there is no class " + Names.quote(name)
                            + ". Give its full name, as in com.acme.Post.",
                    e);
        }
    }

    /** A route that applies to a request, with the values of its path's variables. */
    record Match(Route route, Map<String, String> variables) {

        void authorize(Gate gate, RequestModels models) {
            Gate asked = route.guard == null ? gate : gate.forGuard(route.guard);
            if (route.model == null) {
                asked.authorize(route.ability);
            } else if (route.id == null) {
                asked.authorize(route.ability, route.model);
            } else {
                Class<?> model = route.model;
                List<@Nullable Object> keys = ids(model, route.id, models);
                List<Object> found = Scoping.readingAll(
                        () -> models.under(ancestor -> keysOf(ancestor, models)).findLeading(model, keys));
                // The first key that fails gives the answer, so a hidden model and a missing one look the same.
                if (found.size() == 1) {
                    asked.authorize(route.ability, found.get(0));
                } else {
                    asked.authorizeEach(route.ability, found);
                }
                if (found.size() < keys.size()) {
                    throw ModelLoader.notFound();
                }
            }
        }

        /** An ancestor counts whether the route's path names it or the handler's. */
        private List<@Nullable Object> keysOf(Class<?> ancestor, RequestModels models) {
            List<@Nullable Object> keys = new ArrayList<>(models.keysOf(ancestor));
            for (String name : Bindings.variablesOf(ancestor)) {
                if (variables.containsKey(name)) {
                    keys.addAll(ids(ancestor, name, models));
                }
            }
            return keys.stream().distinct().toList();
        }

        /** The handler may take the text as a number, which is no slug, or as a list of ids. */
        private List<@Nullable Object> ids(Class<?> model, String name, RequestModels models) {
            String text = variables.get(name);
            String variable = route.variableIn(name, models.pattern());
            return variable != null && Objects.equals(text, models.variables().get(variable))
                    ? models.idsIn(variable, model)
                    : Collections.singletonList(models.bindings().key(model, name, text));
        }
    }

    Optional<Match> match(String method, PathContainer path) {
        return Optional.ofNullable(rule.takes(method) ? rule.pattern().matchAndExtract(path) : null)
                .map(found -> new Match(this, id == null ? Map.of() : found.getUriVariables()));
    }

    /** What it loads for a handler of that path pattern. */
    Optional<RouteModel> modelFor(String pattern) {
        return model == null || id == null
                ? Optional.empty()
                : Optional.of(new RouteModel(
                        key, model, id, variableIn(id, pattern), variables().size() == 1));
    }

    private List<String> variables() {
        return UriVariables.of(rule.pattern().getPatternString());
    }

    private @Nullable String variableIn(String own, String pattern) {
        return UriVariables.counterpart(rule.pattern().getPatternString(), own, pattern);
    }

    void warnOfMissingParents(Bindings bindings, Findings findings) {
        if (model != null && id != null) {
            new MissingParents(bindings, variables(), Map.of(id, model)).warn(model, key, key, findings);
        }
    }

    void verify(Gate gate, ModelLoader loader, Consumer<String> faults) {
        ConfiguredCheck check = model == null || id == null
                ? new ConfiguredCheck(ability, model, List.of(), guard)
                : new ConfiguredCheck(ability, null, List.of(model), guard);
        check.verify(
                gate,
                key,
                "Set model to ask about the class, model and id to ask about one stored model, or "
                        + "neither to pass no argument.",
                faults);
        if (model != null && id != null && !loader.canLoad(model)) {
            faults.accept(key + ": Gate " + ModelLoader.cannotLoad(model));
        }
    }
}
