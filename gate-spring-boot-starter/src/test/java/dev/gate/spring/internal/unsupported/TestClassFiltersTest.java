package dev.gate.spring.internal.unsupported;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Configuration;

@SpringBootTest(classes = TestClassFiltersTest.Empty.class, webEnvironment = SpringBootTest.WebEnvironment.NONE)
class TestClassFiltersTest {

    @Configuration(proxyBeanMethods = false)
    static class Empty {}

    @Test
    void findsTheFilterThatSpringBootGivesEveryTest(ApplicationContext context) {
        assertThat(TestClassFilters.in(context)).hasSize(1);
    }
}
