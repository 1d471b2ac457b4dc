package dev.gate.benchmark;

import static dev.gate.benchmark.Blog.ALICE;
import static dev.gate.benchmark.Blog.BOB;
import static dev.gate.benchmark.Blog.require;

import dev.gate.Gate;
import dev.gate.benchmark.Blog.Article;
import dev.gate.benchmark.Blog.ArticlePolicy;
import dev.gate.benchmark.Blog.Author;
import java.util.List;
import org.apache.shiro.SecurityUtils;
import org.apache.shiro.authc.SimpleAccount;
import org.apache.shiro.authz.permission.WildcardPermission;
import org.apache.shiro.cache.MemoryConstrainedCacheManager;
import org.apache.shiro.mgt.DefaultSecurityManager;
import org.apache.shiro.realm.SimpleAccountRealm;
import org.apache.shiro.subject.Subject;
import org.apache.shiro.util.ThreadContext;
import org.casbin.jcasbin.main.Enforcer;
import org.casbin.jcasbin.model.Model;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Threads;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.security.core.context.SecurityContextHolder;

/** The plain check, where one rule answers: in the application's code by Gate, by hand and by the peers. */
public class AdHocChecks {

    @Benchmark
    public void byHand(Plain app, Asking asking) {
        require(app.policy.update(
                (Author) SecurityContextHolder.getContext().getAuthentication().getPrincipal(), asking.article));
    }

    @Benchmark
    public void allows(Plain app, Asking asking) {
        require(app.gate.allows("update", asking.article));
    }

    @Benchmark
    @Threads(2)
    public void allowsOnTwoThreads(Plain app, Asking asking) {
        require(app.gate.allows("update", asking.article));
    }

    @Benchmark
    public void threeComparisonsByMethod(Plain app, Asking asking) {
        require(app.gate.allows("featureByMethod", asking.article));
    }

    @Benchmark
    public void threeComparisonsByCondition(Plain app, Asking asking) {
        require(app.gate.allows("featureByCondition", asking.article));
    }

    @Benchmark
    public void casbin(Casbin peer, Asking asking) {
        require(peer.allows(asking.article));
    }

    @Benchmark
    public void shiro(Shiro peer, Asking asking) {
        require(peer.allows(asking.article));
    }

    /** A thread on which Alice is signed in, and her article. */
    @State(Scope.Thread)
    public static class Asking {

        Article article;

        @Setup
        public void signIn() {
            Blog.signIn(ALICE);
            article = new Article(42, ALICE);
        }
    }

    @State(Scope.Benchmark)
    public static class Plain {

        ConfigurableApplicationContext context;
        Gate gate;
        ArticlePolicy policy;

        @Setup
        public void start() {
            context = Blog.withGate(ArticlePolicy.class);
            gate = context.getBean(Gate.class);
            policy = context.getBean(ArticlePolicy.class);
            require(gate.forUser(BOB)
                    .none(List.of("update", "featureByMethod", "featureByCondition"), new Article(42, ALICE)));
        }

        @TearDown
        public void stop() {
            context.close();
        }
    }

    /** An attribute rule with no policy lines and no logging, which is the least that jCasbin can do. */
    @State(Scope.Benchmark)
    public static class Casbin {

        private Enforcer enforcer;

        @Setup
        public void start() {
            Model model = new Model();
            model.addDef("r", "r", "sub, obj, act");
            model.addDef("p", "p", "sub, obj, act");
            model.addDef("e", "e", "some(where (p.eft == allow))");
            model.addDef("m", "m", "r.act == 'update' && r.sub.id == r.obj.authorId");
            enforcer = new Enforcer(model);
            enforcer.enableLog(false);
            require(!enforcer.enforce(BOB, new Article(42, ALICE), "update"));
        }

        boolean allows(Article article) {
            return enforcer.enforce(
                    SecurityContextHolder.getContext().getAuthentication().getPrincipal(), article, "update");
        }
    }

    /** Shiro's instance permission. The author holds just that one, already parsed and cached. */
    @State(Scope.Thread)
    public static class Shiro {

        @Setup
        public void start() {
            SimpleAccount alice = new SimpleAccount("alice", "unused", "accounts");
            alice.addObjectPermission(new WildcardPermission("article:update:42"));
            SimpleAccountRealm realm = new SimpleAccountRealm("accounts") {
                {
                    add(alice);
                }
            };
            DefaultSecurityManager manager = new DefaultSecurityManager(realm);
            manager.setCacheManager(new MemoryConstrainedCacheManager());
            ThreadContext.bind(new Subject.Builder(manager)
                    .principals(alice.getPrincipals())
                    .authenticated(true)
                    .buildSubject());
            require(!allows(new Article(43, BOB)));
        }

        boolean allows(Article article) {
            return SecurityUtils.getSubject().isPermitted("article:update:" + article.getId());
        }
    }
}
