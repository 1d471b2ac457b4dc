package dev.gate.spring.internal.queries;

import dev.gate.Condition;
import dev.gate.Property;
import dev.gate.spring.internal.unsupported.HibernateMetadata;

/** A set that a query can hold as a subquery: the keys of an entity's rows that meet a condition. */
public interface KeySelection {

    Class<?> entity();

    Property<?, ?> key();

    Condition<?> where();

    /** Whether its rows are in the persistence unit that this describes. */
    boolean isIn(HibernateMetadata unit);
}
