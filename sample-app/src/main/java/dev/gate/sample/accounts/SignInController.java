package dev.gate.sample.accounts;

import dev.gate.spring.SkipAuthorization;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;

/** Shows the sign-in form. The {@code web} guard handles what it posts. */
@Controller
@SkipAuthorization
class SignInController {

    @GetMapping("/login")
    String form() {
        return "accounts/login";
    }
}
