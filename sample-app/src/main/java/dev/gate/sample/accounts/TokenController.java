package dev.gate.sample.accounts;

import dev.gate.spring.SkipAuthorization;
import dev.gate.spring.guard.CurrentUser;
import dev.gate.spring.guard.Guards;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import org.springframework.web.util.UriComponentsBuilder;

/** Where an author, signed in to the {@code web} guard, gets a token for the {@code api} guard. */
@Controller
@RequestMapping("/account/token")
@SkipAuthorization // Every author may have one, and @CurrentUser lets each reach only their own.
class TokenController {

    private final Guards guards;

    TokenController(Guards guards) {
        this.guards = guards;
    }

    @GetMapping
    public String show(@CurrentUser User user, UriComponentsBuilder uri, Model model) {
        model.addAttribute("hasToken", user.hasApiToken());
        model.addAttribute("remembered", guards.session("web").viaRemember());
        model.addAttribute("api", uri.path("/api/posts").toUriString());
        return "accounts/token";
    }

    @PostMapping
    public String issue(@CurrentUser User user, RedirectAttributes redirect) {
        // A token outlives every sign-out, so finding a browser that remembers its owner is not enough to get one.
        if (!guards.session("web").viaRemember()) {
            redirect.addFlashAttribute("token", guards.token("api").issueToken(user));
        }
        return "redirect:/account/token";
    }

    @PostMapping("/revoke")
    public String revoke(@CurrentUser User user, RedirectAttributes redirect) {
        guards.token("api").revokeToken(user);
        redirect.addFlashAttribute("notice", "Your token is revoked.");
        return "redirect:/account/token";
    }
}
