package dev.gate.spring.internal.unsupported;

/**
 * Recognizes a Mockito mock of an interface by the name of its class. Mockito's API would also answer, but asking it
 * starts Mockito's agent in an application that has no mocks.
 */
public final class MockClasses {

    private MockClasses() {}

    public static boolean isGenerated(Object bean) {
        return isGeneratedClass(bean.getClass());
    }

    /** Such a class has a copy of each annotation of the type that it mocks. */
    public static boolean isGeneratedClass(Class<?> type) {
        return type.getName().contains("$MockitoMock$");
    }
}
