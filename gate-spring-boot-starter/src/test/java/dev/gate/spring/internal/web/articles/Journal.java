package dev.gate.spring.internal.web.articles;

import dev.gate.GateBuilder;
import dev.gate.spring.GateCustomizer;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.aopalliance.intercept.MethodInterceptor;
import org.springframework.aop.framework.Advised;
import org.springframework.beans.factory.config.BeanPostProcessor;

/** Records what the gate is asked about, and how often the repository is asked for a row. */
class Journal implements GateCustomizer, BeanPostProcessor {
    final List<Object> checked = new CopyOnWriteArrayList<>();
    final AtomicInteger loads = new AtomicInteger();

    @Override
    public void customize(GateBuilder gate) {
        gate.listener(event -> checked.add(event.check().arguments().get(0)));
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        if (bean instanceof Articles && bean instanceof Advised repository) {
            repository.addAdvice(0, (MethodInterceptor) call -> {
                if (call.getMethod().getName().equals("findById")) {
                    loads.incrementAndGet();
                }
                return call.proceed();
            });
        }
        return bean;
    }

    String compare(Object given) {
        return checked.size() == 1 && checked.get(0) == given ? "the checked one" : "another";
    }

    void clear() {
        checked.clear();
        loads.set(0);
    }
}
