package dev.gate.spring.internal.queries;

import dev.gate.Property;
import dev.gate.ValueSet;
import dev.gate.spring.internal.unsupported.HibernateMetadata;

/** A set that a query may work out itself: the start, and every {@code to} of a row whose {@code from} is in the set. */
public interface KeyWalk {

    ValueSet<?> start();

    Class<?> entity();

    Property<?, ?> from();

    Property<?, ?> to();

    /** Whether its rows are in the persistence unit that this describes. */
    boolean isIn(HibernateMetadata unit);
}
