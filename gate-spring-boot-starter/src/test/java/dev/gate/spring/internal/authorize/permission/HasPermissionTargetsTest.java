package dev.gate.spring.internal.authorize.permission;

import static dev.gate.spring.fixture.Post.BY_ALICE;
import static dev.gate.spring.fixture.Post.BY_BOB;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.Condition;
import dev.gate.Decision;
import dev.gate.spring.GateCustomizer;
import dev.gate.spring.autoconfigure.GateAutoConfiguration;
import dev.gate.spring.autoconfigure.GatePermissionsAutoConfiguration;
import dev.gate.spring.fixture.Member;
import dev.gate.spring.fixture.Post;
import dev.gate.spring.fixture.PostPolicy;
import dev.gate.spring.support.SignIn;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.core.convert.converter.Converter;
import org.springframework.data.domain.PageImpl;
import org.springframework.http.ResponseEntity;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.test.context.junit.jupiter.SpringJUnitConfig;

/** A hook grants everything to root, and a restriction keeps everybody from drafts. */
@SpringJUnitConfig
@ExtendWith(SignIn.class)
class HasPermissionTargetsTest {

    private static final Post DRAFT = new Post("alice", false);

    @Autowired
    Desk desk;

    static Stream<Object> holdersOfADraft() {
        return Stream.<Object>of(
                        Optional.of(DRAFT),
                        List.of(BY_ALICE, DRAFT),
                        Set.of(DRAFT),
                        new Post[] {BY_ALICE, DRAFT},
                        new PageImpl<>(List.of(BY_ALICE, DRAFT)),
                        List.of(Optional.of(DRAFT)),
                        Map.of(1, DRAFT),
                        Map.entry(1, DRAFT),
                        Stream.of(DRAFT),
                        CompletableFuture.completedFuture(DRAFT),
                        ResponseEntity.ok(DRAFT))
                .map(holder -> new Object[] {holder});
    }

    @ParameterizedTest
    @MethodSource("holdersOfADraft")
    void holderTakesNoModelPastItsRestriction(Object holder) {
        SignIn.as(Member.ROOT);

        assertThat(passes(() -> desk.update(BY_ALICE))).isTrue();
        assertThat(passes(() -> desk.update(holder))).isFalse();
    }

    @Test
    void emptyHolderIsAMissingModel() {
        SignIn.as(Member.ROOT);

        assertThat(passes(() -> desk.update(Optional.empty()))).isFalse();
        assertThat(passes(() -> desk.update(List.of()))).isFalse();
    }

    @Test
    void everyModelInAHolderMustBeAllowed() {
        SignIn.as(Member.ALICE);

        assertThat(passes(() -> desk.update(Optional.of(BY_ALICE)))).isTrue();
        assertThat(passes(() -> desk.update(List.of(BY_ALICE, BY_ALICE)))).isTrue();
        assertThat(passes(() -> desk.update(List.of(BY_ALICE, BY_BOB)))).isFalse();
    }

    @Test
    void everyIdInAHolderMustBeAllowed() {
        SignIn.as(Member.ALICE);

        assertThat(passes(() -> desk.updateById(List.of(1L)))).isTrue();
        assertThat(passes(() -> desk.updateById(new long[] {1, 1}))).isTrue();
        assertThat(passes(() -> desk.updateById(List.of(1L, 2L)))).isFalse();
        assertThat(passes(() -> desk.updateById(new long[] {1, 2}))).isFalse();
        assertThat(passes(() -> desk.updateById(List.of(1L, 9L)))).isFalse();
        assertThat(passes(() -> desk.updateById(List.of()))).isFalse();
    }

    @Test
    void ruleThatTakesTheHolderGetsItWhole() {
        SignIn.as(Member.ALICE);

        assertThat(passes(() -> desk.merge(List.of(BY_ALICE, BY_BOB)))).isTrue();
        assertThat(passes(() -> desk.merge(List.of(BY_ALICE)))).isFalse();
    }

    @Test
    void modelThatCanBeIteratedIsCheckedItself() {
        SignIn.as(Member.ROOT);

        assertThat(passes(() -> desk.update(new Series(true)))).isTrue();
        assertThat(passes(() -> desk.update(new Series(false)))).isFalse();
    }

    private static boolean passes(BooleanSupplier call) {
        try {
            return call.getAsBoolean();
        } catch (AccessDeniedException denied) {
            return false;
        }
    }

    @Configuration(proxyBeanMethods = false)
    @EnableMethodSecurity
    @Import({PostPolicy.class, Desk.class, ByNumber.class})
    @ImportAutoConfiguration({GateAutoConfiguration.class, GatePermissionsAutoConfiguration.class})
    static class Application {

        @Bean
        GateCustomizer rules() {
            return gate -> gate.before(Member.class, (member, check) -> member.admin() ? Decision.allow() : null)
                    .restrict(
                            Post.class,
                            check -> Condition.where(Post::published).is(true))
                    .restrict(
                            Series.class, check -> Condition.where(Series::open).is(true))
                    .define("merge", Member.class, List.class, (member, posts) -> posts.size() == 2);
        }
    }

    record Series(boolean open) implements Iterable<Post> {

        @Override
        public Iterator<Post> iterator() {
            return List.of(BY_ALICE).iterator();
        }
    }

    static class ByNumber implements Converter<Long, Post> {

        @Override
        public Post convert(Long id) {
            return Map.of(1L, BY_ALICE, 2L, BY_BOB).get(id);
        }
    }

    static class Desk {

        @PreAuthorize("hasPermission(#target, 'update')")
        public boolean update(Object target) {
            return true;
        }

        @PreAuthorize("hasPermission(#id, 'dev.gate.spring.fixture.Post', 'update')")
        public boolean updateById(Object id) {
            return true;
        }

        @PreAuthorize("hasPermission(#posts, 'merge')")
        public boolean merge(List<Post> posts) {
            return true;
        }
    }
}
