package dev.gate.spring.internal.web.articles;

import dev.gate.spring.fixture.Logins;
import dev.gate.spring.support.Client;
import dev.gate.spring.support.TestApp;
import java.util.Arrays;
import java.util.List;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;

/** Articles in a database. With no session open in the view, every load gives a new instance. */
@Configuration(proxyBeanMethods = false)
@AutoConfigurationPackage
@Import({Logins.class, ArticlePolicy.class, Journal.class})
class ArticleSite {
    static final String JSON = "application/json";
    static final String FORM = "application/x-www-form-urlencoded";

    static TestApp start(boolean openInView, Class<?>... beans) {
        Class<?>[] sources = Arrays.copyOf(beans, beans.length + 1);
        sources[beans.length] = ArticleSite.class;
        return TestApp.of(sources)
                .withJpa()
                .properties("spring.jpa.open-in-view=" + openInView)
                .start();
    }

    /** Alice has article 1 and the hidden article 3. Bob has article 2. */
    static void reset(TestApp app) {
        app.bean(Articles.class)
                .saveAll(List.of(
                        new Article(1, "alice", false), new Article(2, "bob", false), new Article(3, "alice", true)));
        app.bean(Journal.class).clear();
    }

    static Client as(TestApp app, String name) {
        return app.client().accept(JSON).basic(name, Logins.PASSWORD);
    }
}
