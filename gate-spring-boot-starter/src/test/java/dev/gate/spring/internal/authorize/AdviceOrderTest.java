package dev.gate.spring.internal.authorize;

import static dev.gate.spring.fixture.Member.ALICE;
import static dev.gate.spring.fixture.Member.BOB;
import static dev.gate.spring.fixture.Post.BY_ALICE;
import static dev.gate.spring.fixture.Post.BY_BOB;
import static dev.gate.spring.support.Contexts.assertDenied;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gate.spring.Authorize;
import dev.gate.spring.GateDeniedException;
import dev.gate.spring.fixture.Post;
import dev.gate.spring.fixture.PostPolicy;
import dev.gate.spring.fixture.PostService;
import dev.gate.spring.support.Contexts;
import dev.gate.spring.support.SignIn;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.cache.CacheManager;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.cache.annotation.EnableCaching;
import org.springframework.cache.concurrent.ConcurrentMapCacheManager;
import org.springframework.context.annotation.Bean;
import org.springframework.scheduling.annotation.Async;
import org.springframework.scheduling.annotation.EnableAsync;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import reactor.core.publisher.Mono;

@ExtendWith(SignIn.class)
class AdviceOrderTest {

    @Test
    void strangerIsDeniedWhatTheOwnerLeftInTheCache() {
        Contexts.with(PostPolicy.class, Caching.class, Previews.class).run(context -> {
            Previews previews = context.getBean(Previews.class);
            SignIn.as(ALICE);
            assertThat(previews.render(BY_ALICE)).isSameAs(previews.render(BY_ALICE));

            SignIn.as(BOB);
            assertDenied(() -> previews.render(BY_ALICE));
        });
    }

    @Test
    void asyncMethodIsCheckedOnTheCallersThread() {
        Contexts.with(PostPolicy.class, Background.class, Exports.class).run(context -> {
            Exports exports = context.getBean(Exports.class);
            SignIn.as(ALICE);
            assertThat(exports.export(BY_ALICE).get()).isNotSameAs(Thread.currentThread());

            SignIn.as(BOB);
            assertDenied(() -> exports.export(BY_ALICE).get());
            assertDenied(() -> exports.fireAndForget(BY_ALICE));
        });
    }

    @Test
    void methodThatReturnsAPublisherIsCheckedWhenItIsCalled() {
        Contexts.with(PostPolicy.class, Feed.class).run(context -> {
            Feed feed = context.getBean(Feed.class);
            SignIn.as(ALICE);
            assertThat(feed.follow(BY_ALICE).block()).isEqualTo("alice");
            assertDenied(() -> feed.follow(BY_BOB));
        });
    }

    @Test
    void annotationIsEnforcedWithBootsAopSupportSwitchedOff() {
        Contexts.with(PostPolicy.class, PostService.class)
                .withPropertyValues("spring.aop.auto=false")
                .run(context -> {
                    SignIn.as(BOB);
                    assertDenied(() -> context.getBean(PostService.class).update(BY_ALICE));
                });
    }

    @Test
    void springSecuritysOwnAnnotationMustAllowToo() {
        Contexts.with(PostPolicy.class, MethodSecurity.class, Both.class).run(context -> {
            Both both = context.getBean(Both.class);
            SignIn.as(ALICE);
            assertThatThrownBy(() -> both.update(BY_ALICE)).isInstanceOf(AccessDeniedException.class);
            SignIn.as(ALICE, "WRITE");
            assertDenied(() -> both.update(BY_BOB));
            assertThat(both.update(BY_ALICE)).isEqualTo("done");
        });
    }

    @EnableCaching
    static class Caching {
        @Bean
        CacheManager cacheManager() {
            return new ConcurrentMapCacheManager();
        }
    }

    static class Previews {
        @Cacheable("previews")
        @Authorize("update")
        public Object render(Post post) {
            return new Object();
        }
    }

    @EnableAsync
    static class Background {}

    static class Exports {
        @Async
        @Authorize("update")
        public CompletableFuture<Thread> export(Post post) {
            return CompletableFuture.completedFuture(Thread.currentThread());
        }

        @Async
        @Authorize("update")
        public void fireAndForget(Post post) {}
    }

    static class Feed {
        @Authorize("update")
        public Mono<String> follow(Post post) {
            return Mono.just(post.author());
        }
    }

    @EnableMethodSecurity
    static class MethodSecurity {}

    static class Both {
        @PreAuthorize("hasAuthority('WRITE')")
        @Authorize("update")
        public String update(Post post) {
            return "done";
        }
    }

    @Test
    void springSecuritysOwnAnnotationIsAskedFirst() {
        Contexts.with(PostPolicy.class, MethodSecurity.class, Both.class).run(context -> {
            SignIn.as(ALICE);

            assertThatThrownBy(() -> context.getBean(Both.class).update(BY_BOB))
                    .isInstanceOf(AccessDeniedException.class)
                    .isNotInstanceOf(GateDeniedException.class);
        });
    }
}
