package dev.gate.spring.internal.startup;

import org.springframework.beans.factory.ListableBeanFactory;

/** Marks a bean that only a WebFlux application has, so that a message there advises nothing that needs servlets. */
public interface WebFluxApplication {

    static boolean is(ListableBeanFactory beans) {
        return beans.getBeanNamesForType(WebFluxApplication.class, false, false).length > 0;
    }
}
