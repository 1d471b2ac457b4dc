package dev.gate.spring.internal.authorize;

import org.springframework.aop.ProxyMethodInvocation;

/** Makes a method's checks when its result is subscribed to. A reactive application has one. */
public interface DeferredChecks {
    /** What the call returns. It has neither checked nor proceeded yet. */
    Object defer(ProxyMethodInvocation call, Class<?> beanClass);
}
