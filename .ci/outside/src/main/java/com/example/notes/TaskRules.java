package com.example.notes;

import dev.gate.Condition;
import dev.gate.GateBuilder;
import dev.gate.spring.GateCustomizer;
import org.springframework.stereotype.Component;

@Component
class TaskRules implements GateCustomizer {
    @Override
    public void customize(GateBuilder gate) {
        gate.restrict(
                Task.class,
                check -> check.user(Member.class)
                        .map(member -> Condition.where(Task::getOwnerId).is(member.getId()))
                        .orElse(Condition.never()));
    }
}
