package dev.gate.spring.autoconfigure;

import dev.gate.spring.internal.policies.TestSlice;
import dev.gate.spring.internal.startup.WholeApplication;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;

/** Listed only for Spring Boot's web test slice, which would otherwise have no rules. */
@AutoConfiguration
public class GateSliceAutoConfiguration {

    @Bean(WholeApplication.BEAN_NAME)
    static TestSlice gateTestSlice(ApplicationContext context) {
        return new TestSlice(context);
    }
}
