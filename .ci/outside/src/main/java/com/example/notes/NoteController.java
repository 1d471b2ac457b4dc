package com.example.notes;

import dev.gate.Gate;
import dev.gate.spring.Authorize;
import dev.gate.spring.SkipAuthorization;
import dev.gate.spring.jpa.GateSpecifications;
import java.util.Map;
import org.springframework.data.domain.Sort;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.ModelAndView;

@RestController
class NoteController {
    private final Gate gate;
    private final Notes notes;
    private final Proofreader proofreader;

    NoteController(Gate gate, Notes notes, Proofreader proofreader) {
        this.gate = gate;
        this.notes = notes;
        this.proofreader = proofreader;
    }

    @GetMapping("/notes")
    @SkipAuthorization
    public ModelAndView index() {
        return new ModelAndView(
                "notes",
                Map.of("notes", notes.findAll(GateSpecifications.of(gate.scope("view", Note.class)), Sort.by("id"))));
    }

    @GetMapping("/api/notes/{note}")
    @Authorize("view")
    public String show(@PathVariable Note note) {
        return note.getTitle();
    }

    @GetMapping({"/notes/{id}/edit", "/api/notes/{id}/edit"})
    @Authorize(value = "update", model = Note.class, id = "id")
    public String edit(@PathVariable long id) {
        return "editing";
    }

    @GetMapping("/api/notes/{id}/proofread")
    @SkipAuthorization // The service checks.
    public String proofread(@PathVariable long id) {
        return proofreader.proofread(notes.findById(id).orElseThrow());
    }

    @GetMapping("/api/notes/{id}/history")
    @PreAuthorize("hasPermission(#id, 'com.example.notes.Note', 'update')")
    public String history(@PathVariable long id) {
        return "history";
    }
}
