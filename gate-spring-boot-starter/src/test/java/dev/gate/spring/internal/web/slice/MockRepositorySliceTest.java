package dev.gate.spring.internal.web.slice;

import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;
import static org.springframework.security.test.web.servlet.request.SecurityMockMvcRequestPostProcessors.csrf;
import static org.springframework.security.test.web.servlet.request.SecurityMockMvcRequestPostProcessors.user;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.put;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.http.MediaType;
import org.springframework.test.context.bean.override.mockito.MockitoBean;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.ResultActions;

@WebMvcTest(
        properties = {
            "gate.require-authorization=true",
            "gate.routes.memo.path=/by-route/{memo}",
            "gate.routes.memo.ability=update",
            "gate.routes.memo.model=dev.gate.spring.internal.web.slice.Memo",
            "gate.routes.memo.id=memo"
        })
class MockRepositorySliceTest {
    @Autowired
    MockMvc mvc;

    @MockitoBean
    Memos memos;

    @ParameterizedTest
    @ValueSource(strings = {"/by-id/", "/by-model/", "/by-request/", "/by-route/"})
    void sliceLoadsFromAMockRepositoryAndChecksBeforeValidation(String path) throws Exception {
        when(memos.findById(1L)).thenReturn(Optional.of(new Memo(1, "alice")));

        send(path + "1", "alice", "new").andExpect(status().isOk());
        verify(memos).findById(1L);
        send(path + "1", "alice", "").andExpect(status().isBadRequest());
        send(path + "1", "bob", "")
                .andExpect(status().isForbidden())
                .andExpect(jsonPath("$.detail").value("Not your memo."));
        send(path + "2", "alice", "").andExpect(status().isNotFound());
        send(path + "x", "alice", "").andExpect(status().isNotFound());
    }

    private ResultActions send(String path, String name, String text) throws Exception {
        return mvc.perform(put(path)
                .with(user(name))
                .with(csrf())
                .contentType(MediaType.APPLICATION_JSON)
                .content("{\"text\":\"" + text + "\"}"));
    }
}
