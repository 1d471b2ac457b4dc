package dev.gate.spring.internal.aot.library;

import dev.gate.Condition;
import dev.gate.spring.GateCustomizer;
import org.springframework.context.annotation.Bean;

/** Rules from outside the application's packages. */
public class Tenancy {

    public interface Tenanted {
        String tenant();
    }

    @Bean
    static GateCustomizer tenants() {
        return gate -> gate.restrict(
                Tenanted.class, check -> Condition.where(Tenanted::tenant).is("ours"));
    }
}
