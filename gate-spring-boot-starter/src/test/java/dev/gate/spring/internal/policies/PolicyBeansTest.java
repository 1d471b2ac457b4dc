package dev.gate.spring.internal.policies;

import static dev.gate.spring.fixture.Member.ALICE;
import static dev.gate.spring.fixture.Member.BOB;
import static dev.gate.spring.fixture.Post.BY_ALICE;
import static dev.gate.spring.support.Contexts.assertThatFaultsOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.Decision;
import dev.gate.Gate;
import dev.gate.spring.Ability;
import dev.gate.spring.Policy;
import dev.gate.spring.fixture.Category;
import dev.gate.spring.fixture.Member;
import dev.gate.spring.fixture.Post;
import dev.gate.spring.fixture.PostPolicy;
import dev.gate.spring.support.Contexts;
import dev.gate.spring.support.SignIn;
import jakarta.annotation.PostConstruct;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.BeanNameAware;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.cache.CacheManager;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.cache.annotation.EnableCaching;
import org.springframework.cache.concurrent.ConcurrentMapCacheManager;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.stereotype.Component;

@ExtendWith(SignIn.class)
class PolicyBeansTest {

    @Test
    void barePolicyReadsItsModelFromItsName() {
        Contexts.with(CategoryPolicy.class).run(context -> {
            Gate gate = context.getBean(Gate.class).forUser(ALICE);
            assertThat(gate.allows("use", new Category(true))).isTrue();
            assertThat(gate.allows("use", new Category(false))).isFalse();
            assertThat(gate.allows("create", Category.class)).isTrue();
        });
    }

    @Test
    void barePolicyWhoseNameTellsNoModelStopsStartUp() {
        Contexts.with(Nameless.class, UnicornPolicy.class)
                .run(context -> assertThatFaultsOf(context).contains("Nameless", "UnicornPolicy", "@Policy("));
    }

    @Test
    void policyMayComeFromABeanMethod() {
        Contexts.with(PolicyFactory.class)
                .run(context -> assertThat(
                                context.getBean(Gate.class).forUser(ALICE).allows("update", BY_ALICE))
                        .isTrue());
    }

    @Test
    void publicMethodThatIsNoAbilityStopsStartUp() {
        Contexts.with(ChattyPolicy.class)
                .run(context -> assertThatFaultsOf(context).contains("ChattyPolicy", "describe"));
    }

    @Test
    void springsCallbacksOnAPolicyAreNoAbilities() {
        Contexts.with(LifecyclePolicy.class)
                .run(context -> assertThat(
                                context.getBean(Gate.class).forUser(ALICE).abilities(BY_ALICE))
                        .containsOnlyKeys("update")
                        .allSatisfy((ability, decision) ->
                                assertThat(decision.allowed()).isTrue()));
    }

    @Test
    void proxiedPolicyIsCalledThroughItsProxyAndStillAdmitsGuests() {
        Contexts.with(Caching.class, CachedPolicy.class).run(context -> {
            Gate guest = context.getBean(Gate.class).forUser(null);
            assertThat(AopUtils.isAopProxy(context.getBean(CachedPolicy.class))).isTrue();

            assertThat(guest.allows("view", BY_ALICE)).isTrue();
            assertThat(guest.allows("view", BY_ALICE)).isTrue();
            assertThat(guest.allows("update", BY_ALICE)).isFalse();
            assertThat(context.getBean(AtomicInteger.class)).hasValue(1);
        });
    }

    @Test
    void abilityMethodOnAnyBeanIsARule() {
        Contexts.with(Desk.class).run(context -> {
            Gate gate = context.getBean(Gate.class);
            assertThat(gate.forUser(ALICE).allows("file-post", BY_ALICE, new Category(true)))
                    .isTrue();
            assertThat(gate.forUser(ALICE).allows("filePost", BY_ALICE, new Category(false)))
                    .isFalse();
            assertThat(gate.forUser(BOB).allows("file-post", BY_ALICE, new Category(true)))
                    .isFalse();
            assertThat(gate.forUser(ALICE).allows("file-post", BY_ALICE)).isFalse();
            assertThat(gate.forUser(null).allows("file-post", BY_ALICE, new Category(true)))
                    .isFalse();
            assertThat(gate.forUser(null).inspect("read-faq").message()).isEqualTo("Welcome.");
        });
    }

    @Test
    void abilityClassIsARuleThroughItsOnePublicMethod() {
        Contexts.with(EditPost.class).run(context -> {
            assertThat(context.getBean(Gate.class).forUser(ALICE).allows("edit-post", BY_ALICE))
                    .isTrue();
            assertThat(context.getBean(Gate.class).forUser(BOB).allows("edit-post", BY_ALICE))
                    .isFalse();
        });
    }

    @Test
    void scanningFindsPoliciesAndAbilityClasses() {
        assertThat(List.of(CategoryPolicy.class, EditPost.class))
                .allMatch(type -> AnnotatedElementUtils.hasAnnotation(type, Component.class));
    }

    @ParameterizedTest
    @ValueSource(
            classes = {TwoMethods.class, NoMethod.class, HiddenAbility.class, StaticAbility.class, WordyAbility.class})
    void abilityThatCannotBeARuleStopsStartUp(Class<?> bean) {
        Contexts.with(bean).run(context -> assertThatFaultsOf(context).contains(bean.getSimpleName()));
    }

    @Policy
    static class CategoryPolicy {
        public boolean create(Member member) {
            return true;
        }

        public boolean use(Member member, Category category) {
            return category.open();
        }
    }

    @Policy
    static class Nameless {
        public boolean use(Member member, Category category) {
            return true;
        }
    }

    @Policy
    static class UnicornPolicy {
        public boolean use(Member member, Post post) {
            return true;
        }
    }

    static class PolicyFactory {
        @Bean
        PostPolicy postPolicy() {
            return new PostPolicy();
        }
    }

    @Policy(Post.class)
    static class ChattyPolicy {
        public boolean update(Member member, Post post) {
            return true;
        }

        public String describe(Post post) {
            return post.author();
        }
    }

    @Policy(Post.class)
    static class LifecyclePolicy implements InitializingBean, BeanNameAware {
        private boolean ready;

        @Override
        public void setBeanName(String name) {}

        @Override
        public void afterPropertiesSet() {
            ready = true;
        }

        @PostConstruct
        public void warmUp() {}

        @Autowired
        public void setContext(ApplicationContext context) {}

        public boolean update(Member member, Post post) {
            return ready;
        }
    }

    @EnableCaching
    static class Caching {
        @Bean
        CacheManager cacheManager() {
            return new ConcurrentMapCacheManager();
        }

        @Bean
        AtomicInteger calls() {
            return new AtomicInteger();
        }
    }

    @Policy(Post.class)
    static class CachedPolicy {
        private final AtomicInteger calls;

        CachedPolicy(AtomicInteger calls) {
            this.calls = calls;
        }

        @Cacheable("views")
        public boolean view(@Nullable Member member, Post post) {
            calls.incrementAndGet();
            return post.published();
        }

        public boolean update(Member member, Post post) {
            return true;
        }
    }

    static class Desk {
        @Ability("file-post")
        public boolean file(Member member, Post post, Category category) {
            return post.isBy(member) && category.open();
        }

        @Ability("read-faq")
        public Decision faq(@Nullable Member member) {
            return Decision.allow("Welcome.");
        }

        public String unrelated() {
            return "not a rule";
        }
    }

    @Ability("edit-post")
    static class EditPost {
        public boolean check(Member member, Post post) {
            return post.isBy(member);
        }
    }

    @Ability("ambiguous")
    static class TwoMethods {
        public boolean one(Member member) {
            return true;
        }

        public boolean another(Member member) {
            return false;
        }
    }

    @Ability("empty")
    static class NoMethod {}

    static class HiddenAbility {
        @Ability("hidden")
        private boolean check(Member member) {
            return true;
        }
    }

    static class StaticAbility {
        @Ability("static")
        public static boolean check(Member member) {
            return true;
        }
    }

    static class WordyAbility {
        @Ability("wordy")
        public String check(Member member) {
            return "yes";
        }
    }
}
