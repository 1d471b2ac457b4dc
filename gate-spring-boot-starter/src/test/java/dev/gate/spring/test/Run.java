package dev.gate.spring.test;

import java.lang.reflect.Method;
import org.springframework.beans.BeanUtils;
import org.springframework.context.ApplicationContext;
import org.springframework.test.context.TestContextManager;

/** One test of a fixture class, taken through Spring's test life cycle by hand. */
final class Run implements AutoCloseable {

    private final TestContextManager manager;
    private final Object instance;
    private final Method method;

    Run(Class<?> type, String name) throws Exception {
        manager = new TestContextManager(type);
        instance = BeanUtils.instantiateClass(type);
        method = type.getDeclaredMethod(name);
        manager.prepareTestInstance(instance);
    }

    Run start() throws Exception {
        manager.beforeTestMethod(instance, method);
        manager.beforeTestExecution(instance, method);
        return this;
    }

    ApplicationContext context() {
        return manager.getTestContext().getApplicationContext();
    }

    @Override
    public void close() throws Exception {
        manager.afterTestMethod(instance, method, null);
    }
}
