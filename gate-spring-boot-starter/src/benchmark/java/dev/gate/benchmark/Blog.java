package dev.gate.benchmark;

import dev.gate.Condition;
import dev.gate.spring.Policy;
import dev.gate.spring.autoconfigure.GateAutoConfiguration;
import dev.gate.spring.autoconfigure.GateObservabilityAutoConfiguration;
import java.util.List;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.autoconfigure.aop.AopAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextImpl;
import org.springframework.stereotype.Component;

/** The rule that every benchmark asks about, "the author may update", and its surroundings. */
public final class Blog {

    public static final Author ALICE = new Author(1_001L);
    public static final Author BOB = new Author(1_002L);

    private Blog() {}

    /** Starts an application as a user's would start, with Gate's auto-configuration and Spring Boot's logging. */
    static ConfigurableApplicationContext withGate(Class<?>... beans) {
        return start(WithGate.class, beans);
    }

    static ConfigurableApplicationContext withPreAuthorize(Class<?>... beans) {
        return start(WithPreAuthorize.class, beans);
    }

    private static ConfigurableApplicationContext start(Class<?> configuration, Class<?>... beans) {
        return new SpringApplicationBuilder(configuration)
                .sources(beans)
                .web(WebApplicationType.NONE)
                .properties("spring.main.banner-mode=off", "logging.level.root=warn")
                .run();
    }

    static void signIn(Object user) {
        SecurityContextHolder.setContext(
                new SecurityContextImpl(UsernamePasswordAuthenticationToken.authenticated(user, null, List.of())));
    }

    /** A benchmark that gives a wrong answer measures nothing. */
    static void require(boolean right) {
        if (!right) {
            throw new AssertionError("The benchmark got the wrong answer.");
        }
    }

    static boolean isRefused(Runnable call) {
        try {
            call.run();
            return false;
        } catch (AccessDeniedException e) {
            return true;
        }
    }

    @ImportAutoConfiguration({
        AopAutoConfiguration.class,
        GateAutoConfiguration.class,
        GateObservabilityAutoConfiguration.class
    })
    static class WithGate {}

    @EnableMethodSecurity
    @ImportAutoConfiguration(AopAutoConfiguration.class)
    static class WithPreAuthorize {}

    /** With getters, which every peer can read. */
    public static final class Author {

        private final long id;

        Author(long id) {
            this.id = id;
        }

        public long getId() {
            return id;
        }
    }

    public static final class Article {

        private final long id;
        private final long authorId;
        private final boolean published;
        private final boolean locked;

        Article(long id, Author author) {
            this.id = id;
            this.authorId = author.getId();
            this.published = id % 2 == 0;
            this.locked = id < 0;
        }

        public long getId() {
            return id;
        }

        public long getAuthorId() {
            return authorId;
        }

        public boolean isPublished() {
            return published;
        }

        public boolean isLocked() {
            return locked;
        }
    }

    @Policy(Article.class)
    @Component("articles")
    public static class ArticlePolicy {

        public boolean update(Author user, Article article) {
            return article.getAuthorId() == user.getId();
        }

        public boolean featureByMethod(Author user, Article article) {
            return article.isPublished() && !article.isLocked() && article.getAuthorId() == user.getId();
        }

        public Condition<Article> featureByCondition(Author user) {
            return Condition.where(Article::isPublished)
                    .is(true)
                    .and(Condition.where(Article::isLocked).is(false))
                    .and(Condition.where(Article::getAuthorId).is(user.getId()));
        }
    }
}
