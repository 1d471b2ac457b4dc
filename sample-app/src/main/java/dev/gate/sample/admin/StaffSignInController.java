package dev.gate.sample.admin;

import dev.gate.spring.SkipAuthorization;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;

/** Shows the back office's sign-in form. The {@code admin} guard handles what it posts. */
@Controller
@SkipAuthorization
class StaffSignInController {

    @GetMapping("/admin/login")
    String form() {
        return "admin/login";
    }
}
