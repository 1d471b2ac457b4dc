package dev.gate.spring.internal.policies.slice;

/** Has no bean in a web slice. */
interface Invoices {
    boolean isOpen(Invoice invoice);
}
