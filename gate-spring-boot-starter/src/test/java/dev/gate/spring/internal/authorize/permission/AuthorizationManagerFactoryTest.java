package dev.gate.spring.internal.authorize.permission;

import static dev.gate.spring.internal.authorize.permission.GateRolesTest.assertAgreesWithPreAuthorize;
import static dev.gate.spring.internal.authorize.permission.GateRolesTest.login;
import static dev.gate.spring.internal.authorize.permission.GateRolesTest.user;
import static dev.gate.spring.internal.authorize.permission.HasPermissionTest.assertThatOnlyAChiefEdits;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.GateRoles;
import dev.gate.spring.internal.authorize.permission.HasPermissionTest.Posts;
import dev.gate.spring.support.Contexts;
import dev.gate.spring.support.SignIn;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.context.annotation.Bean;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.security.access.hierarchicalroles.RoleHierarchyImpl;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.authorization.AuthenticatedAuthorizationManager;
import org.springframework.security.authorization.AuthorizationManagerFactory;
import org.springframework.security.authorization.DefaultAuthorizationManagerFactory;
import org.springframework.security.authorization.method.PreAuthorizeAuthorizationManager;
import org.springframework.security.util.SimpleMethodInvocation;
import org.springframework.util.ClassUtils;

/** The expression handler that has {@code hasPermission} keeps the factory that Spring Security 7 added. */
@ExtendWith(SignIn.class)
class AuthorizationManagerFactoryTest {

    @Test
    void authorizationManagerFactoryStillCounts() {
        HasPermissionTest.runner()
                .withUserConfiguration(Factory.class)
                .run(context -> assertThatOnlyAChiefEdits(context.getBean(Posts.class)));
    }

    /** Ahead-of-time code runs without that post-processor. */
    @Test
    void authorizationManagerFactoryCountsWithoutTheAutowiringPostProcessor() {
        try (var context = new GenericApplicationContext()) {
            context.registerBean(AuthorizationManagerFactory.class, Factory::factory);
            context.refresh();
            var manager = new PreAuthorizeAuthorizationManager();
            manager.setExpressionHandler(ExpressionHandlers.of(context, null, null));
            var call = new SimpleMethodInvocation(new Desk(), ClassUtils.getMethod(Desk.class, "edit"));

            assertThat(manager.authorize(() -> new TestingAuthenticationToken("bob", "", "IS_CHIEF"), call)
                            .isGranted())
                    .isTrue();
            assertThat(manager.authorize(() -> new TestingAuthenticationToken("bob", "", "ROLE_EDITOR"), call)
                            .isGranted())
                    .isFalse();
        }
    }

    @Test
    void gateRolesFollowsTheFactory() {
        Contexts.with(GateRolesTest.Clinic.class, Factory.class).run(context -> {
            GateRoles roles = assertAgreesWithPreAuthorize(context);

            assertThat(roles.has(user("IS_CHIEF"), "EDITOR")).isTrue();
            assertThat(roles.has(login("ROLE_EDITOR"), "EDITOR")).isFalse();
        });
    }

    @Test
    void whatTheFactoryAsksOfALoginIsNotMetByAUserAlone() {
        DefaultAuthorizationManagerFactory<Object> factory = new DefaultAuthorizationManagerFactory<>();
        factory.setAdditionalAuthorization(AuthenticatedAuthorizationManager.fullyAuthenticated());

        Contexts.with(GateRolesTest.Clinic.class)
                .withBean(AuthorizationManagerFactory.class, () -> factory)
                .run(context -> {
                    GateRoles roles = assertAgreesWithPreAuthorize(context);

                    assertThat(roles.has(login("ROLE_VET"), "VET")).isTrue();
                    assertThat(roles.has(user("ROLE_VET"), "VET")).isFalse();
                });
    }

    static class Desk {

        @PreAuthorize("hasRole('EDITOR')")
        public void edit() {}
    }

    static class Factory {

        @Bean
        static <T> AuthorizationManagerFactory<T> factory() {
            DefaultAuthorizationManagerFactory<T> factory = new DefaultAuthorizationManagerFactory<>();
            factory.setRolePrefix("IS_");
            factory.setRoleHierarchy(RoleHierarchyImpl.fromHierarchy("IS_CHIEF > IS_EDITOR"));
            return factory;
        }
    }
}
