package com.example.notes;

import dev.gate.spring.Ability;
import org.springframework.stereotype.Component;

@Component
class LedgerRules {
    @Ability("read-ledger")
    public boolean read(Clerk clerk) {
        return clerk.senior();
    }
}
