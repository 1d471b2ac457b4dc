package dev.gate.spring.internal.provider;

import dev.gate.spring.guard.ProviderDriver;
import dev.gate.spring.guard.ProviderSettings;
import dev.gate.spring.guard.UserProvider;
import org.springframework.beans.factory.ListableBeanFactory;

/** The driver named "jpa". It names no type of JPA's, so it loads without it. */
record JpaProviderDriver(ListableBeanFactory beans) implements ProviderDriver {

    @Override
    public String name() {
        return "jpa";
    }

    @Override
    public UserProvider create(String provider, ProviderSettings settings) {
        ProviderKeys keys = new ProviderKeys(provider, settings);
        keys.allowOnly(name(), "model", "id", "username", "password", "remember-token");
        new Library("spring-boot-starter-data-jpa", "org.springframework.orm.jpa.JpaTransactionManager")
                .require(name(), keys, beans);
        new Library("spring-boot-starter-data-jpa", "org.hibernate.Session").require(name(), keys, beans);
        return new DatabaseUsers(keys, JpaStore.create(keys, beans));
    }
}
