/** Authorization in Spring for GraphQL. It needs no servlet, since any transport may serve the schema. */
@NullMarked
package dev.gate.spring.internal.graphql;

import org.jspecify.annotations.NullMarked;
