package dev.gate.spring.internal.startup;

import org.springframework.beans.factory.ListableBeanFactory;

/** What a context can tell about the application. One that has only some of its beans says so here. */
public interface WholeApplication {

    String BEAN_NAME = "gateWholeApplication";

    static WholeApplication of(ListableBeanFactory beans) {
        return beans.containsBeanDefinition(BEAN_NAME)
                ? beans.getBean(BEAN_NAME, WholeApplication.class)
                : new WholeApplication() {};
    }

    default boolean isWhole() {
        return true;
    }

    /** Whether the application is known to lack something, given whether this context has it. */
    default boolean lacks(boolean inThisContext) {
        return isWhole() && !inThisContext;
    }
}
