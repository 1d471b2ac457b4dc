package dev.gate.spring.internal.templates;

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

/** Fails a page that has an element such as {@code <gate:can>}, whose content a browser would show to everybody. */
final class ElementRefusal extends AbstractProcessor implements IElementTagProcessor {

    ElementRefusal(TemplateMode mode) {
        super(mode, Phase.FIRST.processorPrecedence);
    }

    @Override
    public MatchingElementName getMatchingElementName() {
        return MatchingElementName.forAllElementsWithPrefix(getTemplateMode(), ElementCheck.PREFIX);
    }

    @Override
    public @Nullable MatchingAttributeName getMatchingAttributeName() {
        return null;
    }

    @Override
    public void process(ITemplateContext context, IProcessableElementTag tag, IElementTagStructureHandler element) {
        String name = tag.getElementCompleteName();
        // Thymeleaf reads a page's own <gate-sign> as <gate:sign>, and XML may bind the prefix to another vocabulary.
        boolean meantForGate = name.contains(":")
                && (getTemplateMode() != TemplateMode.XML || name.startsWith(ElementCheck.PREFIX + ":can"));
        if (meantForGate) {
            throw new TemplateProcessingException(
                    "<" + name + ">: Gate has attributes, and no elements. Write <th:block gate:can=\"...\">.",
                    tag.getTemplateName(),
                    tag.getLine(),
                    tag.getCol());
        }
    }
}
