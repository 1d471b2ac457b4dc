package dev.gate.spring.internal.templates;

import dev.gate.Gate;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.thymeleaf.dialect.AbstractProcessorDialect;
import org.thymeleaf.processor.IProcessor;
import org.thymeleaf.standard.processor.StandardXmlNsTagProcessor;
import org.thymeleaf.templatemode.TemplateMode;

/** The {@code gate:} attributes in one phase. Thymeleaf orders by dialect first, so each phase is a dialect. */
final class GateDialect extends AbstractProcessorDialect {

    private final Phase phase;
    private final Supplier<Gate> gate;
    private final @Nullable ClassLoader models;

    GateDialect(Phase phase, Supplier<Gate> gate, @Nullable ClassLoader models) {
        super("Gate attributes, " + phase, ElementCheck.PREFIX, phase.dialectPrecedence);
        this.phase = phase;
        this.gate = gate;
        this.models = models;
    }

    @Override
    public Set<IProcessor> getProcessors(String prefix) {
        Set<IProcessor> processors = new HashSet<>();
        for (TemplateMode mode : EnumSet.complementOf(EnumSet.of(TemplateMode.RAW))) {
            processors.add(new CheckProcessor(mode, phase, gate, models));
            if (phase == Phase.FIRST) {
                processors.add(new ElementRefusal(mode));
            }
            if (phase == Phase.FIRST && mode.isMarkup()) {
                processors.add(new StandardXmlNsTagProcessor(mode, prefix));
            }
        }
        return processors;
    }
}
