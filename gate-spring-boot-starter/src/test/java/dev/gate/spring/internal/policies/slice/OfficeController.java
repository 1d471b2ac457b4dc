package dev.gate.spring.internal.policies.slice;

import dev.gate.spring.Authorize;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

@RestController
class OfficeController {
    @GetMapping("/notes/{note}/edit")
    @Authorize
    String edit(@PathVariable Note note) {
        return "form";
    }
}
