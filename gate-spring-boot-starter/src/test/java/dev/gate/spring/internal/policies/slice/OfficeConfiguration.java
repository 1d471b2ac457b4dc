package dev.gate.spring.internal.policies.slice;

import dev.gate.spring.GateCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.security.core.Authentication;

/** A slice takes the customizers that it can create from here, and nothing else. */
@Configuration
class OfficeConfiguration {

    @Bean
    GateCustomizer openDoor() {
        return gate -> gate.define("enter", Authentication.class, user -> true);
    }

    @Bean
    GateCustomizer needsInvoices(Invoices invoices) {
        return gate -> gate.define("audit", Authentication.class, user -> true);
    }

    @Bean
    Invoices invoices() {
        return invoice -> true;
    }
}
