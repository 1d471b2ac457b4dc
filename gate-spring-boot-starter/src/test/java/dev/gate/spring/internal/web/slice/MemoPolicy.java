package dev.gate.spring.internal.web.slice;

import dev.gate.Decision;
import dev.gate.spring.Policy;
import org.springframework.security.core.Authentication;

@Policy
class MemoPolicy {
    public Decision update(Authentication login, Memo memo) {
        return memo.author().equals(login.getName()) ? Decision.allow() : Decision.deny("Not your memo.");
    }
}
