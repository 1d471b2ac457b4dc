package com.example.notes;

import dev.gate.spring.Policy;

@Policy(Task.class)
class TaskPolicy {
    public boolean view(Member member) {
        return true;
    }
}
