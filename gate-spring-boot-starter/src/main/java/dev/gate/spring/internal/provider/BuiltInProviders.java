package dev.gate.spring.internal.provider;

import dev.gate.spring.guard.ProviderDriver;
import java.util.List;
import org.springframework.beans.factory.ListableBeanFactory;

/** The drivers that need no bean of the application's. */
public final class BuiltInProviders {

    private BuiltInProviders() {}

    /** Each fetches what it needs from the beans only in {@link ProviderDriver#create}. */
    public static List<ProviderDriver> drivers(ListableBeanFactory beans) {
        return List.of(new JpaProviderDriver(beans), new JdbcProviderDriver(beans), new BeanProviderDriver(beans));
    }
}
