package com.example.notes;

import dev.gate.Condition;
import dev.gate.Decision;
import dev.gate.spring.Policy;
import org.jspecify.annotations.Nullable;

@Policy
class NotePolicy {
    public Condition<Note> view(@Nullable Member member) {
        Condition<Note> published = Condition.where(Note::isPublished).is(true);
        Condition<Note> visible = member == null
                ? published
                : published.or(Condition.where(Note::getAuthorId).is(member.getId()));
        return visible.otherwise(Decision.denyAsNotFound());
    }

    public Decision update(Member member, Note note) {
        return note.getAuthorId().equals(member.getId()) ? Decision.allow() : Decision.deny("It is not your note.");
    }
}
