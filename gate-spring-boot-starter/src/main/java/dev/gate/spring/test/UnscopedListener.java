package dev.gate.spring.test;

import dev.gate.spring.internal.identity.PendingWrites;
import dev.gate.spring.internal.identity.Scoping;
import dev.gate.spring.jpa.Unscoped;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.test.context.TestContext;
import org.springframework.test.context.TestContextAnnotationUtils;
import org.springframework.test.context.support.AbstractTestExecutionListener;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Honours {@link Unscoped} on a test, which is no bean: for its set-up, its own method, and its tear-down. */
final class UnscopedListener extends AbstractTestExecutionListener {

    private static final String OUTER = UnscopedListener.class.getName();

    /** Inside the test's transaction, and after its user is signed in. */
    @Override
    public int getOrder() {
        return 10_200;
    }

    @Override
    public void beforeTestMethod(TestContext test) {
        set(test, marksAny(test.getTestClass(), "BeforeEach"));
    }

    @Override
    public void beforeTestExecution(TestContext test) {
        set(test, AnnotatedElementUtils.hasAnnotation(test.getTestMethod(), Unscoped.class));
    }

    @Override
    public void afterTestExecution(TestContext test) {
        set(test, marksAny(test.getTestClass(), "AfterEach"));
    }

    @Override
    public void afterTestMethod(TestContext test) {
        leave(test);
    }

    private static boolean marksAny(@Nullable Class<?> test, String phase) {
        return test != null
                && (Stream.of(ReflectionUtils.getAllDeclaredMethods(test))
                                .map(MergedAnnotations::from)
                                .anyMatch(method -> method.isPresent(Unscoped.class)
                                        && method.stream()
                                                .anyMatch(annotation -> annotation
                                                        .getType()
                                                        .getSimpleName()
                                                        .equals(phase)))
                        || (ClassUtils.isInnerClass(test) && marksAny(test.getEnclosingClass(), phase)));
    }

    private static void set(TestContext test, boolean marked) {
        if (!marked && !TestContextAnnotationUtils.hasAnnotation(test.getTestClass(), Unscoped.class)) {
            leave(test);
        } else if (!test.hasAttribute(OUTER)) {
            settle(test);
            test.setAttribute(OUTER, Scoping.lifted().enter());
        }
    }

    private static void leave(TestContext test) {
        if (test.removeAttribute(OUTER) instanceof Scoping outer) {
            try {
                settle(test);
            } finally {
                outer.enter();
            }
        }
    }

    private static void settle(TestContext test) {
        test.getApplicationContext().getBeanProvider(PendingWrites.class).ifAvailable(PendingWrites::settle);
    }
}
