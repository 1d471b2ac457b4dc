package dev.gate.benchmark;

import static dev.gate.benchmark.Blog.require;
import static dev.gate.benchmark.LargeApplication.MODELS;

import java.lang.reflect.Method;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.ReflectionUtils;

/** Starts the large application once in a new JVM. */
@State(Scope.Thread)
public class StartUp {

    private ConfigurableApplicationContext context;
    private String services;

    @Benchmark
    public void startWithGate() {
        context = Blog.withGate(beans(MODELS, "Gate"));
    }

    @Benchmark
    public void startATenthWithGate() {
        context = Blog.withGate(beans(MODELS / 10, "Gate"));
    }

    @Benchmark
    public void startWithPreAuthorize() {
        context = Blog.withPreAuthorize(beans(MODELS, "Pre"));
    }

    private Class<?>[] beans(int models, String kindOfService) {
        services = kindOfService;
        return LargeApplication.types(models, "Policy", kindOfService);
    }

    @TearDown
    public void verifyAndStop() throws ReflectiveOperationException {
        Class<?> service = LargeApplication.type(services, 0);
        Object model = LargeApplication.model(0, Blog.ALICE);
        Method update = service.getMethod("update", model.getClass());
        Runnable call = () -> ReflectionUtils.invokeMethod(update, context.getBean(service), model);
        Blog.signIn(Blog.ALICE);
        require(!Blog.isRefused(call));
        Blog.signIn(Blog.BOB);
        require(Blog.isRefused(call));
        context.close();
    }
}
