package dev.gate.spring.internal.policies.slice;

import dev.gate.spring.Policy;
import org.springframework.security.core.Authentication;

@Policy
class NotePolicy {
    public boolean update(Authentication user, Note note) {
        return note.author().equals(user.getName());
    }
}
