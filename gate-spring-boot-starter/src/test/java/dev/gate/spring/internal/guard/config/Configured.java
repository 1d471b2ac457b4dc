package dev.gate.spring.internal.guard.config;

import dev.gate.spring.autoconfigure.GateAutoConfiguration;
import dev.gate.spring.autoconfigure.GateWebSecurityAutoConfiguration;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import javax.sql.DataSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.env.YamlPropertySourceLoader;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.embedded.EmbeddedDatabaseBuilder;
import org.springframework.jdbc.datasource.embedded.EmbeddedDatabaseType;
import org.springframework.security.config.annotation.web.configuration.EnableWebSecurity;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;
import org.springframework.web.servlet.config.annotation.EnableWebMvc;

/** A servlet application with a table of people, to be configured by YAML and environment variables. */
@Configuration(proxyBeanMethods = false)
@EnableWebMvc
@EnableWebSecurity
class Configured {

    static final String KEY = "0123456789abcdef0123456789abcdef";

    record Person(long id) {}

    @Bean
    DataSource dataSource() {
        DataSource database = new EmbeddedDatabaseBuilder()
                .setType(EmbeddedDatabaseType.H2)
                .generateUniqueName(true)
                .addScript("dev/gate/spring/guard/schema-h2.sql")
                .build();
        new JdbcTemplate(database).execute("""
                create table people (id bigint, username varchar(40), password varchar(80),
                    remember_token varchar(80), api_token varchar(80))""");
        return database;
    }

    @Bean
    UserDetailsService directory() {
        return new InMemoryUserDetailsManager();
    }

    /** As in a real application, variables override the file. */
    static WebApplicationContextRunner by(String yaml, Map<String, Object> variables) {
        return new WebApplicationContextRunner()
                .withConfiguration(
                        AutoConfigurations.of(GateAutoConfiguration.class, GateWebSecurityAutoConfiguration.class))
                .withUserConfiguration(Configured.class)
                .withInitializer(context -> {
                    var sources = context.getEnvironment().getPropertySources();
                    sources.addLast(new SystemEnvironmentPropertySource("test-systemEnvironment", variables));
                    try {
                        new YamlPropertySourceLoader()
                                .load("application.yml", new ByteArrayResource(yaml.getBytes(StandardCharsets.UTF_8)))
                                .forEach(sources::addLast);
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                });
    }
}
