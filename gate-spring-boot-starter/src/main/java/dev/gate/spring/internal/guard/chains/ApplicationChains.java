package dev.gate.spring.internal.guard.chains;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.Environment;
import org.springframework.security.web.DefaultSecurityFilterChain;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.util.matcher.AnyRequestMatcher;

/**
 * The filter chains that Gate did not generate.
 *
 * @param own those that compete with the guards for paths
 * @param bootDefaults the names of Spring Boot's chains for every request that sign in users of an identity provider.
 *     They serve only what no guard covers. Its other such chains stay, unreachable, behind ours.
 */
record ApplicationChains(List<SecurityFilterChain> own, List<String> bootDefaults) {

    private static final Set<String> FOR_BOOTS_USER =
            Set.of("defaultSecurityFilterChain", "managementSecurityFilterChain");
    private static final String FOR_OAUTH2_LOGIN = "oauth2SecurityFilterChain";

    static ApplicationChains of(ConfigurableApplicationContext context, Class<?> generated) {
        ConfigurableListableBeanFactory beans = context.getBeanFactory();
        List<SecurityFilterChain> own = new ArrayList<>();
        List<String> bootDefaults = new ArrayList<>();
        beans.getBeansOfType(SecurityFilterChain.class).forEach((name, chain) -> {
            if (isBootDefault(name, chain, beans)) {
                if (signsUsersIn(name, context.getEnvironment())) {
                    bootDefaults.add(name);
                }
            } else if (!generated.isInstance(chain)) {
                own.add(chain);
            }
        });
        return new ApplicationChains(own, bootDefaults);
    }

    /** Spring Boot also has chains for a few paths, such as the H2 console's, which count as the application's. */
    private static boolean isBootDefault(
            String name, SecurityFilterChain chain, ConfigurableListableBeanFactory beans) {
        return beans.containsBeanDefinition(name)
                && String.valueOf(beans.getBeanDefinition(name).getFactoryBeanName())
                        .startsWith("org.springframework.boot.")
                && (FOR_BOOTS_USER.contains(name)
                        || (chain instanceof DefaultSecurityFilterChain known
                                && known.getRequestMatcher() instanceof AnyRequestMatcher));
    }

    private static boolean signsUsersIn(String name, Environment environment) {
        return name.equals(FOR_OAUTH2_LOGIN) ? !hasOnlyOutgoingClients(environment) : !FOR_BOOTS_USER.contains(name);
    }

    // A registration with no grant type takes its provider's, which is the one for logins.
    private static boolean hasOnlyOutgoingClients(Environment environment) {
        String prefix = "spring.security.oauth2.client.registration";
        Binder binder = Binder.get(environment);
        Set<String> clients = binder.bind(prefix, Bindable.mapOf(String.class, Object.class))
                .map(Map::keySet)
                .orElseGet(Set::of);
        return !clients.isEmpty()
                && clients.stream()
                        .map(client -> ConfigurationPropertyName.adapt(
                                prefix + "." + client + ".authorization-grant-type", '.'))
                        .allMatch(key -> binder.bind(key, Bindable.of(String.class))
                                .map(grant -> !grant.equals("authorization_code"))
                                .orElse(false));
    }
}
