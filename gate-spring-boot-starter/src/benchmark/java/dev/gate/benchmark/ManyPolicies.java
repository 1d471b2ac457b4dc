package dev.gate.benchmark;

import static dev.gate.benchmark.Blog.ALICE;
import static dev.gate.benchmark.Blog.require;
import static dev.gate.benchmark.LargeApplication.ABILITIES;
import static dev.gate.benchmark.LargeApplication.MODELS;

import dev.gate.Gate;
import dev.gate.benchmark.Blog.Author;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiPredicate;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.security.core.context.SecurityContextHolder;

/** 1,600 rules in a seeded random order: through the gate, and through method references that were looked up before. */
@State(Scope.Thread)
public class ManyPolicies {

    private static final int QUESTIONS = 1 << 14;

    private final String[] abilities = new String[QUESTIONS];
    private final Object[] models = new Object[QUESTIONS];
    private final BiPredicate<?, ?>[] invokers = new BiPredicate<?, ?>[QUESTIONS];
    private ConfigurableApplicationContext context;
    private Gate gate;
    private int next;

    @Setup
    public void start() throws Exception {
        context = Blog.withGate(LargeApplication.types(MODELS, "Policy"));
        gate = context.getBean(Gate.class);
        Blog.signIn(ALICE);

        List<Object> own = new ArrayList<>();
        List<List<?>> resolved = new ArrayList<>();
        for (int i = 0; i < MODELS; i++) {
            Class<?> policy = LargeApplication.type("Policy", i);
            own.add(LargeApplication.model(i, ALICE));
            resolved.add((List<?>)
                    LargeApplication.type("Invokers", i).getMethod("of", policy).invoke(null, context.getBean(policy)));
            require(gate.none(ABILITIES, LargeApplication.model(i, Blog.BOB)));
        }
        Random random = new Random(7);
        for (int i = 0; i < QUESTIONS; i++) {
            int model = random.nextInt(MODELS);
            int ability = random.nextInt(ABILITIES.size());
            abilities[i] = ABILITIES.get(ability);
            models[i] = own.get(model);
            invokers[i] = (BiPredicate<?, ?>) resolved.get(model).get(ability);
        }
    }

    @TearDown
    public void stop() {
        context.close();
    }

    @Benchmark
    @SuppressWarnings("unchecked")
    public void resolvedInvokers() {
        int i = next++ & (QUESTIONS - 1);
        Author user =
                (Author) SecurityContextHolder.getContext().getAuthentication().getPrincipal();
        require(((BiPredicate<Author, Object>) invokers[i]).test(user, models[i]));
    }

    @Benchmark
    public void manyThroughTheGate() {
        int i = next++ & (QUESTIONS - 1);
        require(gate.allows(abilities[i], models[i]));
    }
}
