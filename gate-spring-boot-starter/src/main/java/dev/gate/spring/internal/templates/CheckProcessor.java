package dev.gate.spring.internal.templates;

import dev.gate.Gate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.exceptions.TemplateProcessingException;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.AbstractProcessor;
import org.thymeleaf.processor.element.IElementTagProcessor;
import org.thymeleaf.processor.element.IElementTagStructureHandler;
import org.thymeleaf.processor.element.MatchingAttributeName;
import org.thymeleaf.processor.element.MatchingElementName;
import org.thymeleaf.templatemode.TemplateMode;

/** Removes an element whose check fails. It takes every attribute of the prefix, so that it meets a misspelt one. */
final class CheckProcessor extends AbstractProcessor implements IElementTagProcessor {

    private final MatchingAttributeName attributes;
    private final Phase phase;
    private final Supplier<Gate> gate;
    private final @Nullable ClassLoader models;

    CheckProcessor(TemplateMode mode, Phase phase, Supplier<Gate> gate, @Nullable ClassLoader models) {
        super(mode, phase.processorPrecedence);
        this.attributes = MatchingAttributeName.forAllAttributesWithPrefix(mode, ElementCheck.PREFIX);
        this.phase = phase;
        this.gate = gate;
        this.models = models;
    }

    @Override
    public @Nullable MatchingElementName getMatchingElementName() {
        return null;
    }

    @Override
    public MatchingAttributeName getMatchingAttributeName() {
        return attributes;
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
