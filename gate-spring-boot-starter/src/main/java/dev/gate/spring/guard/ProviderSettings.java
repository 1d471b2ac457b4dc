package dev.gate.spring.guard;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The keys under {@code gate.providers.<name>}. The setters chain. */
public final class ProviderSettings {

    /** Where the users are: jpa, jdbc, bean, or the name of a ProviderDriver. */
    private @Nullable String driver;

    /** Class of the users. */
    private @Nullable Class<?> model;

    /** Table of the users, for the jdbc driver. */
    private @Nullable String table;

    /** Name of a UserProvider or UserDetailsService bean, for the bean driver. */
    private @Nullable String bean;

    /** Column or property that identifies a user. By default id. */
    private @Nullable String id;

    /** Column or property that a user signs in with. By default username. */
    private @Nullable String username;

    /** Column or property that holds the password hash. By default password. */
    private @Nullable String password;

    /** Column or property that holds the remember token. By default remember_token. */
    private @Nullable String rememberToken;

    /** Settings for a driver that a ProviderDriver bean adds. */
    private Map<String, String> options = new LinkedHashMap<>();

    public @Nullable String getDriver() {
        return driver;
    }

    public ProviderSettings setDriver(@Nullable String driver) {
        this.driver = driver;
        return this;
    }

    public @Nullable Class<?> getModel() {
        return model;
    }

    public ProviderSettings setModel(@Nullable Class<?> model) {
        this.model = model;
        return this;
    }

    public @Nullable String getTable() {
        return table;
    }

    public ProviderSettings setTable(@Nullable String table) {
        this.table = table;
        return this;
    }

    public @Nullable String getBean() {
        return bean;
    }

    public ProviderSettings setBean(@Nullable String bean) {
        this.bean = bean;
        return this;
    }

    public @Nullable String getId() {
        return id;
    }

    public ProviderSettings setId(@Nullable String id) {
        this.id = id;
        return this;
    }

    public @Nullable String getUsername() {
        return username;
    }

    public ProviderSettings setUsername(@Nullable String username) {
        this.username = username;
        return this;
    }

    public @Nullable String getPassword() {
        return password;
    }

    public ProviderSettings setPassword(@Nullable String password) {
        this.password = password;
        return this;
    }

    public @Nullable String getRememberToken() {
        return rememberToken;
    }

    public ProviderSettings setRememberToken(@Nullable String rememberToken) {
        this.rememberToken = rememberToken;
        return this;
    }

    public Map<String, String> getOptions() {
        return options;
    }

    public ProviderSettings setOptions(Map<String, String> options) {
        this.options = options;
        return this;
    }
}
