package dev.gate.spring.internal.authorize;

import org.springframework.util.ClassUtils;

/** Recognizes Mockito's mocks, which Spring's test context registers as instances and which have no code to guard. */
final class MockBeans {

    private MockBeans() {}

    static boolean isMock(Object bean) {
        ClassLoader loader = bean.getClass().getClassLoader();
        try {
            Object details = ClassUtils.forName("org.mockito.Mockito", loader)
                    .getMethod("mockingDetails", Object.class)
                    .invoke(null, bean);
            return Boolean.TRUE.equals(ClassUtils.forName("org.mockito.MockingDetails", loader)
                    .getMethod("isMock")
                    .invoke(details));
        } catch (ReflectiveOperationException | LinkageError noMockito) {
            return false;
        }
    }
}
