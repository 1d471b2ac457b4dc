package dev.gate.spring.autoconfigure;

import dev.gate.spring.internal.policies.SliceRuleScanner;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.context.annotation.Bean;

/** Listed only for Spring Boot's web test slice, which would otherwise have no rules. */
@AutoConfiguration
public class GateSliceAutoConfiguration {

    @Bean
    static SliceRuleScanner gateSliceRuleScanner() {
        return new SliceRuleScanner();
    }
}
