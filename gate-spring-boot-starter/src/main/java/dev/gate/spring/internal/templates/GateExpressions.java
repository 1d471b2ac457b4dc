package dev.gate.spring.internal.templates;

import dev.gate.Gate;
import java.util.Set;
import java.util.function.Supplier;
import org.thymeleaf.context.IExpressionContext;
import org.thymeleaf.dialect.IExpressionObjectDialect;
import org.thymeleaf.expression.IExpressionObjectFactory;

/** Offers the gate to expressions as {@code #gate}. */
record GateExpressions(Supplier<Gate> gate) implements IExpressionObjectDialect, IExpressionObjectFactory {

    @Override
    public String getName() {
        return "Gate expressions";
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
}
