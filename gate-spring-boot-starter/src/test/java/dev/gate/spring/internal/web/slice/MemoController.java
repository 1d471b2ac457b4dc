package dev.gate.spring.internal.web.slice;

import dev.gate.Decision;
import dev.gate.spring.Authorize;
import dev.gate.spring.SkipAuthorization;
import dev.gate.spring.web.FormRequest;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

@RestController
class MemoController {
    @PutMapping("/by-id/{id}")
    @Authorize(model = Memo.class, id = "id")
    void update(@PathVariable long id, @Valid @RequestBody Text text) {}

    @PutMapping("/by-model/{memo}")
    @Authorize
    void edit(@PathVariable Memo memo, @Valid @RequestBody Text text) {}

    @PutMapping("/by-request/{memo}")
    void revise(@Valid @RequestBody Revision revision) {}

    @PutMapping("/by-route/{memo}")
    @SkipAuthorization
    void amend(@Valid @RequestBody Text text) {}

    record Text(@NotBlank String text) {}

    record Revision(@NotBlank String text) implements FormRequest {
        @Override
        public Decision authorize(Context request) {
            return request.gate().inspect("update", request.route("memo", Memo.class));
        }
    }
}
