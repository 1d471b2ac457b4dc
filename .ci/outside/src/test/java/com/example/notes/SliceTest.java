package com.example.notes;

import static dev.gate.spring.test.GateAssertions.assertThat;
import static dev.gate.spring.test.GateRequests.actingAs;
import static org.mockito.BDDMockito.given;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import dev.gate.Gate;
import dev.gate.spring.test.WithoutAuthorization;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.test.context.bean.override.mockito.MockitoBean;
import org.springframework.test.web.servlet.MockMvc;

class SliceTest extends WebSlice {
    private final Member alice = new Member(1);
    private final Member bob = new Member(2);
    private final Note note = new Note("By Alice", 1);

    @MockitoBean
    Notes notes;

    @MockitoBean
    Proofreader proofreader;

    @Autowired
    MockMvc mvc;

    @Autowired
    Gate gate;

    @BeforeEach
    void storeTheNote() {
        given(notes.findById(1L)).willReturn(Optional.of(note));
    }

    @Test
    void sliceHasThePolicy() throws Exception {
        assertThat(gate.forUser(bob)).allows("view", note).denies("update", note);
        mvc.perform(get("/notes/1/edit").with(actingAs(alice))).andExpect(status().isOk());
        mvc.perform(get("/notes/1/edit").with(actingAs(bob))).andExpect(status().isForbidden());
        mvc.perform(get("/notes/1/edit")).andExpect(status().isFound());
    }

    @Test
    void sliceHasTheGuardsAndTheRoute() throws Exception {
        mvc.perform(get("/api/notes/1/edit").with(actingAs(alice, "api"))).andExpect(status().isOk());
        mvc.perform(get("/api/notes/1/edit").with(actingAs(alice))).andExpect(status().isUnauthorized());
        mvc.perform(get("/admin/ledger").with(actingAs(new Clerk(1, "carol", true), "admin")))
                .andExpect(status().isOk());
        mvc.perform(get("/admin/ledger").with(actingAs(new Clerk(2, "dave", false), "admin")))
                .andExpect(status().isForbidden());
    }

    @Test
    @WithoutAuthorization
    void checksCanBeSwitchedOff() throws Exception {
        mvc.perform(get("/notes/1/edit").with(actingAs(bob))).andExpect(status().isOk());
    }
}
