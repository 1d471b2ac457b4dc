package dev.gate.spring.internal.startup;

import java.util.List;
import org.springframework.boot.autoconfigure.AutoConfigurationImportEvent;
import org.springframework.boot.autoconfigure.AutoConfigurationImportListener;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.EnvironmentAware;
import org.springframework.core.env.Environment;

/** Stops start-up when a property leaves out Gate's auto-configuration, which would leave every annotation unchecked. */
public final class Exclusions implements AutoConfigurationImportListener, EnvironmentAware {

    private static final String KEY = "spring.autoconfigure.exclude";

    private List<String> byProperty = List.of();

    @Override
    public void setEnvironment(Environment environment) {
        byProperty =
                Binder.get(environment).bind(KEY, Bindable.listOf(String.class)).orElseGet(List::of);
    }

    @Override
    public void onAutoConfigurationImportEvent(AutoConfigurationImportEvent event) {
        List<String> faults = byProperty.stream()
                .filter(name -> name.startsWith("dev.gate.spring."))
                .map(name -> KEY + ": " + name + " is part of Gate, which no property can switch off.\n"
                        + "Remove it from that property. To run without Gate, use @SpringBootApplication(exclude = "
                        + "..) or drop the dependency.")
                .toList();
        if (!faults.isEmpty()) {
            throw new WiringException(faults);
        }
    }
}
