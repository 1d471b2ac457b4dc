package dev.gate.spring.internal.kotlin;

import dev.gate.spring.internal.unsupported.SuspendedFlow;
import java.lang.reflect.Method;
import kotlin.coroutines.CoroutineContext;
import kotlinx.coroutines.channels.BufferOverflow;
import kotlinx.coroutines.flow.Flow;
import kotlinx.coroutines.flow.FlowKt;
import kotlinx.coroutines.reactive.ReactiveFlowKt;
import kotlinx.coroutines.reactor.ReactorFlowKt;
import org.springframework.core.MethodParameter;
import reactor.core.publisher.Flux;

/** Has a {@code Flow} collected for its caller. */
final class Flows {

    private Flows() {}

    /** The class of what a method gives, which the JVM's signature of a suspend function leaves out. */
    static Class<?> resultOf(Method method) {
        return new MethodParameter(method, -1).getParameterType();
    }

    /**
     * The flow gets a coroutine of its own, which runs no further ahead than its collector asks. With {@code flowOn} it
     * would go on without the caller after an {@code emit} that had to wait.
     */
    static Flow<?> keep(Flow<?> flow, CoroutineContext caller) {
        return FlowKt.buffer(ReactiveFlowKt.asFlow(ReactorFlowKt.asFlux(flow, caller)), 0, BufferOverflow.SUSPEND);
    }

    /** @param collected what Spring has made of a suspend function that gives a flow */
    static Flux<?> keepSuspended(Object collected, CoroutineContext caller) {
        return SuspendedFlow.behind(collected).flatMapMany(flow -> ReactorFlowKt.asFlux(flow, caller));
    }
}
