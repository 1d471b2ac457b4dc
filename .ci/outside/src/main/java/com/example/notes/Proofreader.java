package com.example.notes;

import dev.gate.spring.Authorize;
import org.springframework.stereotype.Service;

@Service
class Proofreader {
    @Authorize("update")
    public String proofread(Note note) {
        return "proofread:" + note.getTitle();
    }
}
