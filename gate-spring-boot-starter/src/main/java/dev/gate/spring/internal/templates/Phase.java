package dev.gate.spring.internal.templates;

import java.util.Set;
import java.util.stream.Stream;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.standard.StandardDialect;
import org.thymeleaf.standard.processor.StandardWithTagProcessor;

/**
 * When an element is checked. No one place in Thymeleaf's order will do: the check needs the variables of
 * {@code th:each} and {@code th:with}, but {@code th:replace} runs before those and drops every other attribute.
 */
enum Phase {

    /** Before any other dialect, for an element that is replaced or has nothing to wait for. */
    FIRST(0, 0),

    /** Right after {@code th:with}, for whatever is still unchecked. */
    AFTER_VARIABLES(StandardDialect.PROCESSOR_PRECEDENCE, StandardWithTagProcessor.PRECEDENCE + 50);

    private static final Set<String> AWAITED = Set.of("each", "case", "if", "unless", "object", "with");

    final int dialectPrecedence;
    final int processorPrecedence;

    Phase(int dialectPrecedence, int processorPrecedence) {
        this.dialectPrecedence = dialectPrecedence;
        this.processorPrecedence = processorPrecedence;
    }

    boolean decides(IProcessableElementTag tag) {
        return this == AFTER_VARIABLES
                || isReplaced(tag)
                || AWAITED.stream().noneMatch(name -> tag.hasAttribute(StandardDialect.PREFIX, name));
    }

    // Under any prefix, since the layout dialect has a "replace" too.
    private static boolean isReplaced(IProcessableElementTag tag) {
        return Stream.of(tag.getAllAttributes())
                .map(attribute -> attribute.getAttributeDefinition().getAttributeName())
                .anyMatch(name -> name.isPrefixed() && name.getAttributeName().equals("replace"));
    }
}
