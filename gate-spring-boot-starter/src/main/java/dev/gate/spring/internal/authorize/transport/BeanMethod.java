package dev.gate.spring.internal.authorize.transport;

import java.lang.reflect.Method;

/** A method as a bean has it, with the annotations by which a {@link Transport} recognises it. */
record BeanMethod(Method method, Class<?> beanClass, Annotations onMethod, Annotations onClass) {}
