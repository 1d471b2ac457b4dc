package dev.gate.sample.accounts;

import dev.gate.spring.SkipAuthorization;
import dev.gate.spring.guard.Guards;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;

/** Shows the sign-in form. The {@code web} guard handles what it posts. */
@Controller
@SkipAuthorization
class SignInController {

    private final Guards guards;

    SignInController(Guards guards) {
        this.guards = guards;
    }

    @GetMapping("/login")
    String form(Model model) {
        // A remembered author who signs in again should not have to tick the box again.
        model.asMap().putIfAbsent("remember", guards.session("web").viaRemember());
        return "accounts/login";
    }
}
