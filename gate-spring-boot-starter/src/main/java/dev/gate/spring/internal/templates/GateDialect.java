package dev.gate.spring.internal.templates;

import dev.gate.Gate;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.thymeleaf.context.IExpressionContext;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.dialect.AbstractProcessorDialect;
import org.thymeleaf.dialect.IExpressionObjectDialect;
import org.thymeleaf.exceptions.TemplateProcessingException;
import org.thymeleaf.expression.IExpressionObjectFactory;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.AbstractProcessor;
import org.thymeleaf.processor.IProcessor;
import org.thymeleaf.processor.element.IElementTagProcessor;
import org.thymeleaf.processor.element.IElementTagStructureHandler;
import org.thymeleaf.processor.element.MatchingAttributeName;
import org.thymeleaf.processor.element.MatchingElementName;
import org.thymeleaf.standard.processor.StandardXmlNsTagProcessor;
import org.thymeleaf.templatemode.TemplateMode;

/** {@code #gate}, and the {@code gate:} attributes in one phase. Thymeleaf orders by dialect first, so each phase is one. */
final class GateDialect extends AbstractProcessorDialect implements IExpressionObjectDialect, IExpressionObjectFactory {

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
            processors.add(new CheckProcessor(mode));
            if (phase == Phase.FIRST) {
                processors.add(new ElementRefusal(mode));
            }
            if (phase == Phase.FIRST && mode.isMarkup()) {
                processors.add(new StandardXmlNsTagProcessor(mode, prefix));
            }
        }
        return processors;
    }

    @Override
    public IExpressionObjectFactory getExpressionObjectFactory() {
        return this;
    }

    @Override
    public Set<String> getAllExpressionObjectNames() {
        return Set.of("gate");
    }

    @Override
    public Object buildObject(IExpressionContext context, String name) {
        return gate.get();
    }

    @Override
    public boolean isCacheable(String name) {
        return true;
    }

    /** Removes an element whose check fails. It takes every attribute of the prefix, so that it meets a misspelt one. */
    private final class CheckProcessor extends AbstractProcessor implements IElementTagProcessor {

        CheckProcessor(TemplateMode mode) {
            super(mode, phase.processorPrecedence);
        }

        @Override
        public @Nullable MatchingElementName getMatchingElementName() {
            return null;
        }

        @Override
        public MatchingAttributeName getMatchingAttributeName() {
            return MatchingAttributeName.forAllAttributesWithPrefix(getTemplateMode(), ElementCheck.PREFIX);
        }

        @Override
        public void process(ITemplateContext context, IProcessableElementTag tag, IElementTagStructureHandler element) {
            try {
                // Read in the first phase too: a mistake is then reported even while the list of a th:each is empty.
                ElementCheck check = ElementCheck.of(tag, gate.get(), models);
                if (check == null || !phase.decides(tag)) {
                    return;
                }
                if (check.passes(context)) {
                    ElementCheck.ATTRIBUTES.forEach(name -> element.removeAttribute(ElementCheck.PREFIX, name));
                } else {
                    element.removeElement();
                }
            } catch (RuntimeException fault) {
                throw new TemplateProcessingException(
                        "<" + tag.getElementCompleteName() + ">: " + fault.getMessage(),
                        tag.getTemplateName(),
                        tag.getLine(),
                        tag.getCol(),
                        fault);
            }
        }
    }
}
