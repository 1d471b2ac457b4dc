package dev.gate.internal.reading;

/** How far a condition reads. Each kind includes the ones before it. */
public enum Reach {
    MODEL,
    RELATIONS,
    DATABASE;

    public Reach or(Reach other) {
        return compareTo(other) >= 0 ? this : other;
    }
}
