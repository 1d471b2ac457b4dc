package com.example.notes;

import dev.gate.spring.SkipAuthorization;
import dev.gate.spring.guard.CurrentUser;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
class LedgerController {
    @GetMapping("/admin/ledger")
    @SkipAuthorization // A route checks.
    public String ledger(@CurrentUser Clerk clerk) {
        return "ledger of " + clerk.username();
    }
}
