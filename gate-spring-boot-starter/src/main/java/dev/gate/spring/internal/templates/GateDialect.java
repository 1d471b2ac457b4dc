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

/** The {@code gate:} attributes at one turn. Thymeleaf orders by dialect first, so each turn is a dialect. */
final class GateDialect extends AbstractProcessorDialect {

    private final Phase turn;
    private final Supplier<Gate> gate;
    private final @Nullable ClassLoader models;

    GateDialect(Phase turn, Supplier<Gate> gate, @Nullable ClassLoader models) {
        super("Gate attributes, " + turn, ElementCheck.PREFIX, turn.dialectPrecedence);
        this.turn = turn;
        this.gate = gate;
        this.models = models;
    }

    @Override
    public Set<IProcessor> getProcessors(String prefix) {
        Set<IProcessor> processors = new HashSet<>();
        for (TemplateMode mode : EnumSet.complementOf(EnumSet.of(TemplateMode.RAW))) {
            processors.add(new CheckProcessor(mode, turn, gate, models));
            if (turn == Phase.FIRST) {
                processors.add(new ElementRefusal(mode));
            }
            if (turn == Phase.FIRST && mode.isMarkup()) {
                processors.add(new StandardXmlNsTagProcessor(mode, prefix));
            }
        }
        return processors;
    }
}
