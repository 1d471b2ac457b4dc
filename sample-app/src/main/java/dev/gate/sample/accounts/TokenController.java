package dev.gate.sample.accounts;

import dev.gate.spring.SkipAuthorization;
import dev.gate.spring.guard.CurrentUser;
import dev.gate.spring.guard.Guards;
import dev.gate.spring.guard.IssuedToken;
import dev.gate.spring.guard.SessionGuard;
import dev.gate.spring.guard.TokenGuard;
import dev.gate.spring.guard.TooManyAttemptsException;
import jakarta.validation.Valid;
import java.time.Duration;
import java.time.Instant;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Controller;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import org.springframework.web.servlet.support.ServletUriComponentsBuilder;

/** Where an author, signed in to the {@code web} guard, looks after her tokens for the {@code api} guard. */
@Controller
@RequestMapping("/account/token")
@SkipAuthorization // Every author may have tokens, and tokensOf reaches only her own.
class TokenController {

    // A token outlives every sign-out, so finding a browser that is signed in is not enough to get one.
    private static final Duration CONFIRMATION_LASTS = Duration.ofMinutes(15);

    private static final String BACK = "redirect:/account/token";

    private final SessionGuard web;
    private final TokenGuard api;

    TokenController(Guards guards) {
        this.web = guards.session("web");
        this.api = guards.token("api");
    }

    @GetMapping
    public ModelAndView show(@CurrentUser User user) {
        return page(user, HttpStatus.OK).addObject("form", TokenForm.SUGGESTED);
    }

    @PostMapping(params = "name")
    public ModelAndView create(
            @CurrentUser User user,
            @Valid @ModelAttribute("form") TokenForm form,
            BindingResult errors,
            @RequestParam(defaultValue = "") String password,
            RedirectAttributes redirect) {
        try {
            if (!web.passwordConfirmedWithin(CONFIRMATION_LASTS) && !web.confirmPassword(password)) {
                String error = password.isEmpty() ? "Enter your present password." : "That password is wrong.";
                return page(user, HttpStatus.BAD_REQUEST).addObject("passwordError", error);
            }
        } catch (TooManyAttemptsException throttled) {
            return page(user, HttpStatus.TOO_MANY_REQUESTS)
                    .addObject("passwordError", "Too many wrong passwords. Wait a minute, and try again.");
        }
        if (errors.hasErrors()) {
            return page(user, HttpStatus.BAD_REQUEST);
        }
        IssuedToken issued = api.tokensOf(user).create(form.name(), form.abilities(), form.lifetime());
        redirect.addFlashAttribute("secret", issued.secret());
        return new ModelAndView(BACK);
    }

    /** A request with no name gets a token with every ability, in place of the last one that was made this way. */
    @PostMapping
    public String issue(@CurrentUser User user, RedirectAttributes redirect) {
        if (web.passwordConfirmedWithin(CONFIRMATION_LASTS)) {
            redirect.addFlashAttribute("secret", api.issueToken(user));
        }
        return BACK;
    }

    @PostMapping("/{id}/revoke")
    public String revoke(@CurrentUser User user, @PathVariable long id, RedirectAttributes redirect) {
        if (!api.tokensOf(user).revoke(id)) {
            throw new ResponseStatusException(HttpStatus.NOT_FOUND);
        }
        redirect.addFlashAttribute("notice", "The token is revoked.");
        return BACK;
    }

    @PostMapping("/revoke")
    public String revokeAll(@CurrentUser User user, RedirectAttributes redirect) {
        api.tokensOf(user).revokeAll();
        redirect.addFlashAttribute("notice", "Your tokens are revoked.");
        return BACK;
    }

    private ModelAndView page(User user, HttpStatus status) {
        return new ModelAndView("accounts/token", status)
                .addObject("tokens", api.tokensOf(user).list())
                .addObject("now", Instant.now())
                .addObject("confirmed", web.passwordConfirmedWithin(CONFIRMATION_LASTS))
                .addObject(
                        "site",
                        ServletUriComponentsBuilder.fromCurrentContextPath().toUriString());
    }
}
