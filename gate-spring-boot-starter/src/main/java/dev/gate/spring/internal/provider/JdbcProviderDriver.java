package dev.gate.spring.internal.provider;

import dev.gate.spring.guard.ProviderDriver;
import dev.gate.spring.guard.ProviderSettings;
import dev.gate.spring.guard.UserProvider;
import org.springframework.beans.factory.ListableBeanFactory;

/** The driver named "jdbc". It names no type of Spring JDBC's, so it loads without it. */
record JdbcProviderDriver(ListableBeanFactory beans) implements ProviderDriver {

    @Override
    public String name() {
        return "jdbc";
    }

    @Override
    public UserProvider create(String provider, ProviderSettings settings) {
        ProviderKeys keys = new ProviderKeys(provider, settings);
        keys.allowOnly(name(), "table", "model", "id", "username", "password", "remember-token");
        new Library("spring-boot-starter-jdbc", "org.springframework.jdbc.core.JdbcTemplate")
                .require(name(), keys, beans);
        return new DatabaseUsers(keys, JdbcStore.create(keys, beans));
    }
}
