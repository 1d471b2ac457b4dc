package dev.gate.spring.internal.unsupported;

import java.util.stream.Stream;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.boot.context.TypeExcludeFilter;

/** Finds the filter that keeps test classes out of a scan. Spring Boot does not make its class public. */
public final class TestClassFilters {

    private TestClassFilters() {}

    public static Stream<TypeExcludeFilter> in(ListableBeanFactory beans) {
        return beans.getBeansOfType(TypeExcludeFilter.class, false, false).values().stream()
                .filter(filter -> filter.getClass().getSimpleName().equals("TestTypeExcludeFilter"));
    }
}
