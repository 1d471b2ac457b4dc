package dev.gate.spring.support;

import dev.gate.spring.autoconfigure.GateAutoConfiguration;
import dev.gate.spring.autoconfigure.GateGraphQlAutoConfiguration;
import dev.gate.spring.autoconfigure.GateKotlinAutoConfiguration;
import dev.gate.spring.autoconfigure.GateMvcAutoConfiguration;
import dev.gate.spring.autoconfigure.GateObservabilityAutoConfiguration;
import dev.gate.spring.autoconfigure.GateOpenApiAutoConfiguration;
import dev.gate.spring.autoconfigure.GatePermissionsAutoConfiguration;
import dev.gate.spring.autoconfigure.GateRoutesAutoConfiguration;
import dev.gate.spring.autoconfigure.GateThymeleafAutoConfiguration;
import dev.gate.spring.autoconfigure.GateWebSecurityAutoConfiguration;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import org.springframework.boot.SpringBootVersion;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.reactor.netty.NettyReactiveWebServerFactory;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.io.DefaultResourceLoader;

/** A small, fully auto-configured application made of given classes, on a free loopback port. */
public final class TestApp implements AutoCloseable {

    private static final String DATA_SOURCE = "org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration";

    private final ConfigurableApplicationContext context;

    private TestApp(ConfigurableApplicationContext context) {
        this.context = context;
    }

    /** Nothing is scanned: the application has these classes and what they import. */
    public static Builder of(Class<?>... sources) {
        return new Builder(sources);
    }

    public <T> T bean(Class<T> type) {
        return context.getBean(type);
    }

    public ConfigurableApplicationContext context() {
        return context;
    }

    /** A new client, with no cookies yet. */
    public Client client() {
        return client("local.server.port");
    }

    /** A new client for the port that the property holds. */
    public Client client(String portProperty) {
        return new Client(
                URI.create("http://127.0.0.1:" + context.getEnvironment().getRequiredProperty(portProperty)));
    }

    @Override
    public void close() {
        context.close();
    }

    /** By default a servlet application with no database. */
    public static final class Builder {

        private final SpringApplicationBuilder application;
        private final List<String> excluded = new ArrayList<>(List.of(DATA_SOURCE));
        private Class<?> autoConfigured = AutoConfigured.class;

        private Builder(Class<?>... sources) {
            application = new SpringApplicationBuilder(sources)
                    .web(WebApplicationType.SERVLET)
                    .registerShutdownHook(false)
                    .properties(
                            "server.address=127.0.0.1",
                            "server.port=0",
                            "server.shutdown=immediate",
                            "spring.main.banner-mode=off",
                            "springdoc.api-docs.enabled=false");
        }

        /** Adds JPA on an empty H2 database. Entities are found through a source's {@code @AutoConfigurationPackage}. */
        public Builder withJpa() {
            excluded.remove(DATA_SOURCE);
            return this;
        }

        public Builder withoutWeb() {
            application.web(WebApplicationType.NONE);
            return this;
        }

        /** Runs on WebFlux and Netty. */
        public Builder reactive() {
            application.web(WebApplicationType.REACTIVE).sources(Netty.class);
            return this;
        }

        /** Leaves out every auto-configuration that the starter lists. */
        public Builder withoutGate() {
            autoConfigured = WithoutGate.class;
            return this;
        }

        public Builder excludingByProperty(Class<?> autoConfiguration) {
            excluded.add(autoConfiguration.getName());
            return this;
        }

        /** Each is {@code key=value}. */
        public Builder properties(String... properties) {
            application.properties(properties);
            return this;
        }

        /** Trusts forwarded headers, with the key that the manual gives for this version of Spring Boot. */
        public Builder behindProxy() {
            return properties(
                    SpringBootVersion.getVersion().startsWith("3.")
                            ? "server.forward-headers-strategy=native"
                            : "server.request.header.forwarded.strategy=web-server");
        }

        public Builder classLoader(ClassLoader loader) {
            application.resourceLoader(new DefaultResourceLoader(loader));
            return this;
        }

        public TestApp start() {
            return new TestApp(application
                    .sources(autoConfigured)
                    .properties("spring.autoconfigure.exclude=" + String.join(",", excluded))
                    .run());
        }
    }

    /** Spring Boot would take Tomcat, which the tests have too. */
    static class Netty {
        @Bean
        NettyReactiveWebServerFactory netty() {
            return new NettyReactiveWebServerFactory();
        }
    }

    @Configuration(proxyBeanMethods = false)
    @EnableAutoConfiguration
    static class AutoConfigured {}

    @Configuration(proxyBeanMethods = false)
    @EnableAutoConfiguration(
            exclude = {
                GateAutoConfiguration.class,
                GateMvcAutoConfiguration.class,
                GateKotlinAutoConfiguration.class,
                GateOpenApiAutoConfiguration.class,
                GateGraphQlAutoConfiguration.class,
                GatePermissionsAutoConfiguration.class,
                GateRoutesAutoConfiguration.class,
                GateThymeleafAutoConfiguration.class,
                GateWebSecurityAutoConfiguration.class,
                GateObservabilityAutoConfiguration.class
            })
    static class WithoutGate {}
}
