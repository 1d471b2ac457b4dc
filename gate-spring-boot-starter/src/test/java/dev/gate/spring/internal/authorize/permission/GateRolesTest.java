package dev.gate.spring.internal.authorize.permission;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.security.core.authority.AuthorityUtils.createAuthorityList;

import dev.gate.Gate;
import dev.gate.spring.GateCustomizer;
import dev.gate.spring.GateRoles;
import dev.gate.spring.Policy;
import dev.gate.spring.autoconfigure.GatePermissionsAutoConfiguration;
import dev.gate.spring.support.Contexts;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.access.expression.method.DefaultMethodSecurityExpressionHandler;
import org.springframework.security.access.expression.method.MethodSecurityExpressionHandler;
import org.springframework.security.access.hierarchicalroles.RoleHierarchy;
import org.springframework.security.access.hierarchicalroles.RoleHierarchyImpl;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.authentication.AnonymousAuthenticationToken;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.config.core.GrantedAuthorityDefaults;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.GrantedAuthority;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetails;

class GateRolesTest {

    private static final List<String> NAMES = List.of(
            "ADMIN", "VET", "vet", "ANONYMOUS", "ROLE_ADMIN", "ROLE_VET", "IS_ADMIN", "IS_VET", "ROLE_ANONYMOUS");

    @EnableMethodSecurity
    static class Clinic {
        @PreAuthorize("hasRole(#p0)")
        public boolean one(String role) {
            return true;
        }

        @PreAuthorize("hasAnyRole('NOBODY', #p0)")
        public boolean any(String role) {
            return true;
        }
    }

    static class Hierarchy {
        @Bean
        static RoleHierarchy hierarchy() {
            return RoleHierarchyImpl.fromHierarchy("ROLE_ADMIN > ROLE_VET\nIS_ADMIN > IS_VET");
        }
    }

    @AfterEach
    void signOut() {
        SecurityContextHolder.clearContext();
    }

    static Authentication login(String... authorities) {
        return new TestingAuthenticationToken("ann", "", authorities);
    }

    static UserDetails user(String... authorities) {
        return new User("ann", "", createAuthorityList(authorities));
    }

    private static ApplicationContextRunner withPrefix(String prefix) {
        return Contexts.with(Clinic.class, Hierarchy.class)
                .withBean(GrantedAuthorityDefaults.class, () -> new GrantedAuthorityDefaults(prefix));
    }

    /** Compares every name for every kind of login, and returns the bean. */
    static GateRoles assertAgreesWithPreAuthorize(ApplicationContext context) {
        GateRoles roles = context.getBean(GateRoles.class);
        Clinic clinic = context.getBean(Clinic.class);
        for (String held : NAMES) {
            Authentication unverified = login(held);
            unverified.setAuthenticated(false);
            Authentication anonymous = new AnonymousAuthenticationToken("key", "guest", createAuthorityList(held));
            for (Authentication login : List.of(login(held), login(held, "FACTOR_OTT"), unverified, anonymous)) {
                SecurityContextHolder.getContext().setAuthentication(login);
                for (String asked : NAMES) {
                    assertThat(List.of(
                                    passes(() -> roles.has(login, asked)),
                                    passes(() -> roles.hasAny(login, "NOBODY", asked))))
                            .as("%s for %s", asked, login)
                            .containsExactly(passes(() -> clinic.one(asked)), passes(() -> clinic.any(asked)));
                }
            }
            assertThat(NAMES)
                    .allMatch(asked ->
                            passes(() -> roles.has(user(held), asked)) == passes(() -> roles.has(unverified, asked)));
        }
        return roles;
    }

    private static boolean passes(BooleanSupplier call) {
        try {
            return call.getAsBoolean();
        } catch (AccessDeniedException | IllegalArgumentException refused) {
            // A factory throws the second for a name that has its own prefix.
            return false;
        }
    }

    @Test
    void withNoSettingsARoleIsAnAuthorityWithTheUsualPrefix() {
        Contexts.with(Clinic.class).run(context -> {
            GateRoles roles = assertAgreesWithPreAuthorize(context);

            assertThat(roles.has(login("ROLE_VET"), "VET")).isTrue();
            assertThat(roles.has(login("ROLE_VET"), "ROLE_VET")).isTrue();
            assertThat(roles.has(login("VET"), "VET")).isFalse();
            assertThat(roles.has(login("ROLE_ADMIN"), "VET")).isFalse();
        });
    }

    @Test
    void hierarchyCountsDownwardsOnly() {
        Contexts.with(Clinic.class, Hierarchy.class)
                .withConfiguration(AutoConfigurations.of(GatePermissionsAutoConfiguration.class))
                .run(context -> {
                    GateRoles roles = assertAgreesWithPreAuthorize(context);

                    assertThat(roles.has(user("ROLE_ADMIN"), "VET")).isTrue();
                    assertThat(roles.has(user("ROLE_VET"), "ADMIN")).isFalse();
                });
    }

    @Test
    void applicationsPrefixReplacesTheUsualOne() {
        withPrefix("IS_").run(context -> {
            GateRoles roles = assertAgreesWithPreAuthorize(context);

            assertThat(roles.has(login("IS_ADMIN"), "VET")).isTrue();
            assertThat(roles.has(login("ROLE_VET"), "VET")).isFalse();
        });
        withPrefix("")
                .run(context -> assertThat(assertAgreesWithPreAuthorize(context).has(login("VET"), "VET"))
                        .isTrue());
    }

    @Test
    @SuppressWarnings("deprecation") // What replaces the setter is missing from version 6.
    void applicationsExpressionHandlerDecidesAsItDoesForHasRole() {
        DefaultMethodSecurityExpressionHandler handler = new DefaultMethodSecurityExpressionHandler();
        handler.setRoleHierarchy(RoleHierarchyImpl.fromHierarchy("ROLE_VET > ROLE_ADMIN"));

        Contexts.with(Clinic.class, Hierarchy.class)
                .withBean(MethodSecurityExpressionHandler.class, () -> handler)
                .run(context -> {
                    GateRoles roles = assertAgreesWithPreAuthorize(context);

                    assertThat(roles.has(login("ROLE_VET"), "ADMIN")).isTrue();
                    assertThat(roles.has(login("ROLE_ADMIN"), "VET")).isFalse();
                });
    }

    @Test
    void nobodyHasARoleAndNobodyHasANullOrMissingOne() {
        List<GrantedAuthority> nameless = List.of(() -> null);

        Contexts.with().run(context -> {
            GateRoles roles = context.getBean(GateRoles.class);

            assertThat(roles.has((Authentication) null, "VET")).isFalse();
            assertThat(roles.has((UserDetails) null, "VET")).isFalse();
            assertThat(roles.hasAny(login("ROLE_VET"))).isFalse();
            assertThat(roles.has(login("ROLE_null"), null)).isFalse();
            assertThat(roles.has(new TestingAuthenticationToken("ann", "", nameless), null))
                    .isFalse();
        });
    }

    @Test
    void callersArrayIsLeftAsItWas() {
        String[] names = {"ROLE_VET"};

        Contexts.with().run(context -> context.getBean(GateRoles.class).hasAny(login("ROLE_VET"), names));

        assertThat(names).containsExactly("ROLE_VET");
    }

    record Pet() {}

    @Policy(Pet.class)
    static class PetPolicy {
        private final GateRoles roles;

        PetPolicy(GateRoles roles) {
            this.roles = roles;
        }

        public boolean treat(UserDetails user, Pet pet) {
            return roles.has(user, "VET");
        }
    }

    static class Rules {
        @Bean
        GateCustomizer abilities(GateRoles roles) {
            return gate -> gate.define("operate", Authentication.class, login -> roles.hasAny(login, "VET", "NURSE"));
        }

        @Bean
        RoleHierarchy hierarchyThatNeedsTheGate(Gate gate) {
            return Hierarchy.hierarchy();
        }
    }

    @Test
    void rulesUseItWithoutMethodSecurityAndWithNoCycle() {
        Contexts.with(Rules.class, PetPolicy.class).run(context -> {
            Gate gate = context.getBean(Gate.class);

            assertThat(gate.allows("operate")).isFalse();
            SecurityContextHolder.getContext().setAuthentication(login("ROLE_ADMIN"));
            assertThat(gate.allows("operate")).isTrue();
            SecurityContextHolder.getContext().setAuthentication(login("ROLE_OWNER"));
            assertThat(gate.allows("operate")).isFalse();
            assertThat(gate.forUser(user("ROLE_ADMIN")).allows("treat", new Pet()))
                    .isTrue();
            assertThat(gate.forUser(user("ROLE_OWNER")).allows("treat", new Pet()))
                    .isFalse();
        });
    }

    @Test
    void hierarchyCountsWithoutSpringSecurityConfig() {
        Contexts.with(Hierarchy.class)
                .withClassLoader(new FilteredClassLoader("org.springframework.security.config"))
                .run(context -> assertThat(context.getBean(GateRoles.class).has(login("ROLE_ADMIN"), "VET"))
                        .isTrue());
    }

    @Test
    void applicationMayHaveItsOwnBeanNamedGateRoles() {
        Contexts.with()
                .withBean("gateRoles", String.class, () -> "mine")
                .run(context -> assertThat(context)
                        .hasSingleBean(GateRoles.class)
                        .getBean("gateRoles")
                        .isEqualTo("mine"));
    }
}
