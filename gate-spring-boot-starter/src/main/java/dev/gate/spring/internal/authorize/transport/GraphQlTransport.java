package dev.gate.spring.internal.authorize.transport;

import dev.gate.spring.internal.authorize.transport.AuthorizedParameter.Source;
import org.springframework.beans.BeanUtils;

/** Spring for GraphQL. The client fills the arguments, and the application supplies the rest. */
final class GraphQlTransport implements Transport {

    private static final String DATA = "org.springframework.graphql.data.";
    private static final String ANNOTATIONS = DATA + "method.annotation.";

    @Override
    public boolean calls(BeanMethod method) {
        return method.onMethod()
                .has(ANNOTATIONS + "SchemaMapping", ANNOTATIONS + "BatchMapping", DATA + "federation.EntityMapping");
    }

    @Override
    public Source sourceOf(DeclaredParameter parameter) {
        boolean argument = parameter.annotations().has(ANNOTATIONS + "Argument", ANNOTATIONS + "Arguments")
                || parameter.type().getName().equals(DATA + "ArgumentValue")
                || Annotations.on(parameter.content()).has("org.springframework.data.web.ProjectedPayload");
        return argument && !BeanUtils.isSimpleProperty(parameter.type()) ? Source.CLIENT : Source.CALLER;
    }
}
