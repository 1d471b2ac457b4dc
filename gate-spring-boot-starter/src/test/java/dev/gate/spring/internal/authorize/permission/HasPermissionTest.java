package dev.gate.spring.internal.authorize.permission;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gate.spring.autoconfigure.GatePermissionsAutoConfiguration;
import dev.gate.spring.fixture.Member;
import dev.gate.spring.fixture.Post;
import dev.gate.spring.fixture.PostPolicy;
import dev.gate.spring.support.Contexts;
import dev.gate.spring.support.SignIn;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.core.convert.converter.Converter;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.access.expression.DenyAllPermissionEvaluator;
import org.springframework.security.access.expression.method.DefaultMethodSecurityExpressionHandler;
import org.springframework.security.access.hierarchicalroles.RoleHierarchy;
import org.springframework.security.access.hierarchicalroles.RoleHierarchyImpl;
import org.springframework.security.access.prepost.PostFilter;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.config.core.GrantedAuthorityDefaults;

@ExtendWith({SignIn.class, OutputCaptureExtension.class})
class HasPermissionTest {

    private final ApplicationContextRunner runner = runner();

    static ApplicationContextRunner runner() {
        return Contexts.with(MethodSecurity.class, PostPolicy.class, Posts.class, ByAuthor.class)
                .withConfiguration(AutoConfigurations.of(GatePermissionsAutoConfiguration.class));
    }

    private static void assertRefused(Runnable call) {
        assertThatThrownBy(call::run).isInstanceOf(AccessDeniedException.class);
    }

    @Test
    void gateAnswersForAnObjectAndForAnId(CapturedOutput output) {
        runner.run(context -> {
            Posts posts = context.getBean(Posts.class);
            SignIn.as(Member.ALICE);

            assertThat(posts.update(Post.BY_ALICE)).isTrue();
            assertThat(posts.updateById("alice")).isTrue();
            assertThat(posts.editable()).containsExactly(Post.BY_ALICE);
            assertRefused(() -> posts.update(Post.BY_BOB));
            assertRefused(() -> posts.update(null));
            assertRefused(() -> posts.updateById("bob"));
            assertRefused(() -> posts.updateById("missing"));
            assertRefused(() -> posts.updateById(null));
            assertThatThrownBy(() -> posts.shortName("alice")).hasStackTraceContaining("Give its full name");
        });
        assertThat(output).doesNotContain("not eligible for getting processed");
    }

    @Test
    void roleHierarchyAndPrefixStillCount() {
        runner.withBean(RoleHierarchy.class, () -> RoleHierarchyImpl.fromHierarchy("IS_CHIEF > IS_EDITOR"))
                .withBean(GrantedAuthorityDefaults.class, () -> new GrantedAuthorityDefaults("IS_"))
                .run(context -> assertThatOnlyAChiefEdits(context.getBean(Posts.class)));
    }

    static void assertThatOnlyAChiefEdits(Posts posts) {
        SignIn.as(Member.BOB, "IS_CHIEF");
        assertThat(posts.update(Post.BY_ALICE)).isTrue();
        SignIn.as(Member.BOB, "ROLE_EDITOR");
        assertRefused(() -> posts.update(Post.BY_ALICE));
    }

    @ParameterizedTest
    @ValueSource(classes = {DenyAllPermissionEvaluator.class, DefaultMethodSecurityExpressionHandler.class})
    void applicationsOwnEvaluatorOrHandlerWins(Class<?> own) {
        runner.withBean(own).run(context -> {
            SignIn.as(Member.ALICE);
            assertRefused(() -> context.getBean(Posts.class).update(Post.BY_ALICE));
        });
    }

    @EnableMethodSecurity
    static class MethodSecurity {}

    static class ByAuthor implements Converter<String, Post> {

        @Override
        public Post convert(String author) {
            return author.equals("missing") ? null : new Post(author, true);
        }
    }

    static class Posts {

        @PreAuthorize("hasPermission(#post, 'update') or hasRole('EDITOR')")
        public boolean update(Post post) {
            return true;
        }

        @PreAuthorize("hasPermission(#id, 'dev.gate.spring.fixture.Post', 'update')")
        public boolean updateById(String id) {
            return true;
        }

        @PreAuthorize("hasPermission(#id, 'Post', 'update')")
        public void shortName(String id) {}

        @PostFilter("hasPermission(filterObject, 'update')")
        public List<Post> editable() {
            return new ArrayList<>(List.of(Post.BY_ALICE, Post.BY_BOB));
        }
    }
}
