package dev.gate.spring.internal.policies.slice;

import dev.gate.spring.Policy;
import org.springframework.security.core.Authentication;

@Policy(Invoice.class)
class InvoicePolicy {
    private final Invoices invoices;

    InvoicePolicy(Invoices invoices) {
        this.invoices = invoices;
    }

    public boolean view(Authentication user, Invoice invoice) {
        return invoices.isOpen(invoice);
    }
}
