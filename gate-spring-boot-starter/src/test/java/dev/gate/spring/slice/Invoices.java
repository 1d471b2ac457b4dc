package dev.gate.spring.slice;

/** Has no bean in a web slice. */
interface Invoices {
    boolean isOpen(Invoice invoice);
}
