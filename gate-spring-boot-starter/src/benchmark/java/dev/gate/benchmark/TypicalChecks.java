package dev.gate.benchmark;

import static dev.gate.benchmark.Blog.isRefused;
import static dev.gate.benchmark.Blog.require;

import dev.gate.Gate;
import dev.gate.GateBuilder;
import dev.gate.benchmark.Tenants.ByHand;
import dev.gate.benchmark.Tenants.Member;
import dev.gate.benchmark.Tenants.Ticket;
import dev.gate.spring.Authorize;
import dev.gate.spring.GateCustomizer;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.aopalliance.intercept.MethodInterceptor;
import org.casbin.jcasbin.main.Enforcer;
import org.casbin.jcasbin.model.Model;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.core.context.SecurityContextHolder;

/** The typical check, with the rules of {@link Tenants} and Micrometer's counter: by Gate, by hand and by the peers. */
public class TypicalChecks {

    @Benchmark
    public void typicalByHand(Hand app) {
        require(app.logic.update(principal(), app.ticket));
    }

    @Benchmark
    public void typicalAllows(Gated app) {
        require(app.gate.allows("update", app.ticket));
    }

    @Benchmark
    public void typicalHeard(Heard app) {
        require(app.gate.allows("update", app.ticket));
    }

    @Benchmark
    public void typicalCasbin(Casbin app) {
        require(app.enforcer.enforce(principal(), app.ticket, "update"));
    }

    @Benchmark
    public void typicalProxy(HandProxy app) {
        require(app.service.update(app.ticket) == 42);
    }

    @Benchmark
    public void typicalAuthorize(Authorized app) {
        require(app.service.update(app.ticket) == 42);
    }

    @Benchmark
    public void typicalPreAuthorize(PreAuthorized app) {
        require(app.service.update(app.ticket) == 42);
    }

    private static Member principal() {
        return (Member) SecurityContextHolder.getContext().getAuthentication().getPrincipal();
    }

    private static ConfigurableApplicationContext withGate(Class<?>... more) {
        return Blog.withGate(
                Stream.concat(Tenants.BEANS.stream(), Stream.of(more)).toArray(Class<?>[]::new));
    }

    public static class Tickets {

        public long update(Ticket ticket) {
            return ticket.getId();
        }
    }

    public static class WithAuthorize extends Tickets {

        @Override
        @Authorize("update")
        public long update(Ticket ticket) {
            return ticket.getId();
        }
    }

    public static class WithBeanCall extends Tickets {

        @Override
        @PreAuthorize("@tickets.update(principal, #ticket)")
        public long update(Ticket ticket) {
            return ticket.getId();
        }
    }

    static class CountsDenials implements GateCustomizer {

        private final LongAdder denials = new LongAdder();

        @Override
        public void customize(GateBuilder gate) {
            gate.listener(event -> {
                if (event.decision().denied()) {
                    denials.increment();
                }
            });
        }
    }

    /** One way to check, on a thread where Alice is signed in. */
    @State(Scope.Thread)
    public abstract static class Contender {

        Ticket ticket = Tenants.OWN;
        ConfigurableApplicationContext context;
        Tickets service;

        /** Starts it, and returns its check for the user who is signed in. */
        abstract Predicate<Ticket> start();

        @Setup
        public void startAndVerify() {
            Predicate<Ticket> allows = start();
            Tenants.ANSWERS.forEach((user, answer) -> {
                Blog.signIn(user);
                require(allows.test(ticket) == answer);
            });
            Blog.signIn(Tenants.ALICE);
        }

        Predicate<Ticket> serve(Tickets tickets) {
            service = tickets;
            return asked -> !isRefused(() -> tickets.update(asked));
        }

        @TearDown
        public void stop() {
            if (context != null) {
                context.getBeanProvider(MeterRegistry.class)
                        .ifAvailable(meters -> require(meters.get("gate.checks")
                                        .tag("outcome", "allowed")
                                        .counter()
                                        .count()
                                > Tenants.ANSWERS.size()));
                context.getBeanProvider(CountsDenials.class).ifAvailable(heard -> require(heard.denials.sum() == 3));
                context.close();
            }
        }
    }

    public static class Hand extends Contender {

        final ByHand logic = new ByHand();

        @Override
        Predicate<Ticket> start() {
            return asked -> logic.update(principal(), asked);
        }
    }

    public static class Gated extends Contender {

        Gate gate;

        @Override
        Predicate<Ticket> start() {
            return ask(withGate());
        }

        Predicate<Ticket> ask(ConfigurableApplicationContext application) {
            context = application;
            gate = context.getBean(Gate.class);
            return asked -> gate.allows("update", asked);
        }
    }

    public static class Heard extends Gated {

        @Override
        Predicate<Ticket> start() {
            return ask(withGate(CountsDenials.class));
        }
    }

    /** An attribute rule with no policy lines, no logging and no counter. */
    public static class Casbin extends Contender {

        Enforcer enforcer;

        @Override
        Predicate<Ticket> start() {
            Model model = new Model();
            model.addDef("r", "r", "sub, obj, act");
            model.addDef("p", "p", "sub, obj, act");
            model.addDef("e", "e", "some(where (p.eft == allow))");
            model.addDef(
                    "m",
                    "m",
                    "r.sub.tenantId == r.obj.tenantId && (r.sub.admin"
                            + " || (!r.sub.suspended && r.act == 'update' && r.sub.id == r.obj.authorId))");
            enforcer = new Enforcer(model);
            enforcer.enableLog(false);
            return asked -> enforcer.enforce(principal(), asked, "update");
        }
    }

    public static class HandProxy extends Contender {

        @Override
        Predicate<Ticket> start() {
            ByHand logic = new ByHand();
            ProxyFactory proxy = new ProxyFactory(new Tickets());
            proxy.setProxyTargetClass(true);
            proxy.addAdvice((MethodInterceptor) call -> {
                if (!logic.update(principal(), (Ticket) call.getArguments()[0])) {
                    throw new AccessDeniedException("Denied");
                }
                return call.proceed();
            });
            return serve((Tickets) proxy.getProxy());
        }
    }

    public static class Authorized extends Contender {

        @Override
        Predicate<Ticket> start() {
            context = withGate(WithAuthorize.class);
            return serve(context.getBean(Tickets.class));
        }
    }

    public static class PreAuthorized extends Contender {

        @Override
        Predicate<Ticket> start() {
            context = Blog.withPreAuthorize(ByHand.class, WithBeanCall.class);
            return serve(context.getBean(Tickets.class));
        }
    }
}
