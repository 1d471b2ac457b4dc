package dev.gate.spring.test;

import java.util.ArrayList;
import java.util.List;
import org.springframework.context.ApplicationContext;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.test.context.TestContext;
import org.springframework.test.context.TestContextAnnotationUtils;
import org.springframework.test.context.support.AbstractTestExecutionListener;

/** Holds the switch, on or off, from before a test's set-up methods until after its tear-down. */
final class WaiverListener extends AbstractTestExecutionListener {

    /** Before the test's transaction, so that no test waits for its turn while it holds database locks. */
    @Override
    public int getOrder() {
        return 2_100;
    }

    @Override
    public void beforeTestMethod(TestContext test) throws InterruptedException {
        boolean waived = AnnotatedElementUtils.hasAnnotation(test.getTestMethod(), WithoutAuthorization.class)
                || TestContextAnnotationUtils.hasAnnotation(test.getTestClass(), WithoutAuthorization.class);
        if (!waived && !test.hasApplicationContext()) {
            return;
        }
        List<Runnable> ends = new ArrayList<>();
        test.setAttribute(Waiver.BEAN, (Runnable) () -> ends.forEach(Runnable::run));
        for (ApplicationContext context = test.getApplicationContext();
                context != null;
                context = context.getParent()) {
            if (context.containsLocalBean(Waiver.BEAN)) {
                ends.add(context.getBean(Waiver.BEAN, Waiver.class).enter(waived));
            }
        }
        if (waived && ends.isEmpty()) {
            throw new IllegalStateException("@WithoutAuthorization: the context of "
                    + test.getTestClass().getSimpleName()
                    + " was loaded without the default context customizers. Merge yours with the defaults.");
        }
    }

    @Override
    public void afterTestMethod(TestContext test) {
        if (test.removeAttribute(Waiver.BEAN) instanceof Runnable endTurn) {
            endTurn.run();
        }
    }
}
