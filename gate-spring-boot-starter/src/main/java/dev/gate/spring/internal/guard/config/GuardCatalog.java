package dev.gate.spring.internal.guard.config;

import dev.gate.internal.names.Names;
import dev.gate.spring.guard.GuardSettings;
import dev.gate.spring.guard.GuardsCustomizer;
import dev.gate.spring.guard.ProviderSettings;
import dev.gate.spring.internal.identity.SecurityLogins;
import dev.gate.spring.internal.startup.RelaxedNames;
import dev.gate.spring.internal.startup.WiringException;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.ConfigurationProperty;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.origin.Origin;
import org.springframework.boot.origin.PropertySourceOrigin;
import org.springframework.boot.origin.TextResourceOrigin;
import org.springframework.core.env.Environment;
import org.springframework.util.ObjectUtils;

/** The settings of every guard and provider: the libraries' first, with the application's laid over them. */
public final class GuardCatalog implements GuardsCustomizer.Registry {

    private static final String CONTEXT = SecurityLogins.CONTEXT;

    private static final Pattern NAME = Pattern.compile("[A-Za-z][A-Za-z0-9_-]*");
    private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{[^}]+}");

    private final RelaxedNames<GuardSettings> guards = new RelaxedNames<>("guard");
    private final RelaxedNames<ProviderSettings> providers = new RelaxedNames<>("provider");
    private final Environment environment;
    private final String defaultGuard;

    /** The names are those that the application's own configuration has. */
    public GuardCatalog(
            List<GuardsCustomizer> customizers,
            Environment environment,
            Collection<String> guardNames,
            Collection<String> providerNames,
            @Nullable String chosenDefault) {
        customizers.forEach(customizer -> customizer.customize(this));
        List<String> own =
                guardNames.stream().filter(name -> guards.find(name) == null).toList();

        this.environment = environment;
        Binder binder = Binder.get(environment);
        guardNames.forEach(this::guard);
        providerNames.forEach(this::provider);
        guards.asMap().forEach((name, settings) -> bind(binder, "gate.guards.", name, settings));
        providers.asMap().forEach((name, settings) -> bind(binder, "gate.providers.", name, settings));

        // A library's guard must not take over an application that has only its own login.
        if (own.isEmpty()
                && (chosenDefault == null || RelaxedNames.uniform(chosenDefault).equals(CONTEXT))) {
            guards.add(CONTEXT, new GuardSettings().setDriver(CONTEXT));
        }
        String usual = own.isEmpty() ? CONTEXT : own.stream().anyMatch("web"::equalsIgnoreCase) ? "web" : own.get(0);
        this.defaultGuard = Objects.requireNonNullElse(chosenDefault, usual);
        if (guards.find(defaultGuard) == null) {
            throw new WiringException("gate.default-guard: " + guards.unknown(defaultGuard));
        }
    }

    // Without its dashes, the name matches both BACKOFFICE_LOGINPAGE and BACKOFFICE_LOGIN_PAGE.
    private static void bind(Binder binder, String prefix, String name, Object settings) {
        binder.bind(prefix + RelaxedNames.uniform(name), Bindable.ofInstance(settings));
    }

    @Override
    public GuardSettings guard(String name) {
        return guards.add(plain("gate.guards", name), new GuardSettings());
    }

    @Override
    public ProviderSettings provider(String name) {
        return providers.add(plain("gate.providers", name), new ProviderSettings());
    }

    // A name goes into cookies and configuration keys.
    private static String plain(String prefix, String name) {
        if (!NAME.matcher(name).matches()) {
            throw new WiringException(prefix + ": " + Names.quote(name)
                    + " cannot be a name. Start with a letter, and use only letters, digits and dashes.");
        }
        return name;
    }

    public RelaxedNames<GuardSettings> guards() {
        return guards;
    }

    public RelaxedNames<ProviderSettings> providers() {
        return providers;
    }

    /** Whether {@code paths} is set but empty, as when a deployment leaves its variable blank. */
    public boolean hasEmptyPaths(String guard) {
        return guards.get(guard).getPaths().isEmpty()
                && Binder.get(environment)
                        .bind(pathsOf(guard), Bindable.listOf(String.class))
                        .isBound();
    }

    /** Whether a file itself leaves {@code paths} empty, as in {@code paths: []}, so that no variable is missing. */
    public boolean hasPathsWrittenEmpty(String guard) {
        for (ConfigurationPropertySource source : ConfigurationPropertySources.get(environment)) {
            ConfigurationProperty paths = source.getConfigurationProperty(pathsOf(guard));
            if (paths != null) {
                Origin origin =
                        paths.getOrigin() instanceof PropertySourceOrigin outer ? outer.getOrigin() : paths.getOrigin();
                return origin instanceof TextResourceOrigin && ObjectUtils.isEmpty(paths.getValue());
            }
        }
        return false;
    }

    private static ConfigurationPropertyName pathsOf(String guard) {
        return ConfigurationPropertyName.of("gate.guards." + RelaxedNames.uniform(guard) + ".paths");
    }

    public boolean isDefault(String guard) {
        return RelaxedNames.uniform(guard).equals(RelaxedNames.uniform(defaultGuard));
    }

    /** Binding leaves a placeholder as it is when its variable is not set. */
    public static boolean isUnset(String value) {
        return PLACEHOLDER.matcher(value).find();
    }
}
