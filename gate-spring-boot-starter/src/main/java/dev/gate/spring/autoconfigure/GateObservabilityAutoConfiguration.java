package dev.gate.spring.autoconfigure;

import dev.gate.Gate;
import dev.gate.spring.GateCustomizer;
import dev.gate.spring.internal.authorize.AuthorizedClasses;
import dev.gate.spring.internal.guard.config.GuardCatalog;
import dev.gate.spring.internal.observability.CheckCounter;
import dev.gate.spring.internal.observability.GateEndpoint;
import dev.gate.spring.internal.observability.HandlerReport;
import dev.gate.spring.internal.repositories.PlaceVerifier;
import dev.gate.spring.internal.repositories.RepositoryReport;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.boot.actuate.autoconfigure.endpoint.condition.ConditionalOnAvailableEndpoint;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.Environment;

/** Events, metrics and the Actuator endpoint. */
@AutoConfiguration(after = GateAutoConfiguration.class)
@ConditionalOnBean(GuardCatalog.class)
public class GateObservabilityAutoConfiguration {

    @Bean
    GateCustomizer gateEvents(GateProperties properties, ApplicationEventPublisher events) {
        return gate -> {
            if (properties.publishEvents()) {
                gate.listener(events::publishEvent);
            }
        };
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(MeterRegistry.class)
    static class Metrics {

        @Bean
        GateCustomizer gateMetrics(ListableBeanFactory beans, Environment environment) {
            // Boot's own switch for a meter. Honouring it here spares each check the counting too.
            boolean wanted = Stream.of("gate.checks", "gate", "all")
                    .map(meter -> environment.getProperty("management.metrics.enable." + meter, Boolean.class))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse(true);
            return gate -> {
                if (wanted && beans.getBeanNamesForType(MeterRegistry.class, true, false).length > 0) {
                    gate.tally(new CheckCounter(beans.getBeanProvider(MeterRegistry.class)));
                }
            };
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(ConditionalOnAvailableEndpoint.class)
    static class Actuator {

        @Bean
        @ConditionalOnAvailableEndpoint
        GateEndpoint gateEndpoint(
                Gate gate, GuardCatalog guards, AuthorizedClasses classes, ApplicationContext context) {
            return new GateEndpoint(
                    gate,
                    guards,
                    context.getBeanNamesForType(HandlerReport.Source.class).length > 0
                            ? new HandlerReport(context, classes)
                            : List::of,
                    () -> context.getBeanProvider(RepositoryReport.class).stream()
                            .flatMap(report -> report.get().stream())
                            .toList(),
                    context.getBean(PlaceVerifier.class)::unscoped);
        }
    }
}
