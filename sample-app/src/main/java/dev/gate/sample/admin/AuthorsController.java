package dev.gate.sample.admin;

import dev.gate.sample.accounts.User;
import dev.gate.sample.accounts.UserRepository;
import dev.gate.spring.Authorize;
import dev.gate.spring.guard.Guards;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;

/** Lists the authors, and takes away the tokens of one whose token has leaked. The class's annotation covers every handler. */
@Controller
@RequestMapping("/admin/authors")
@Authorize("manage-authors")
class AuthorsController {

    private final UserRepository users;
    private final Guards guards;

    AuthorsController(UserRepository users, Guards guards) {
        this.users = users;
        this.guards = guards;
    }

    @GetMapping
    public String index(Model model) {
        model.addAttribute("authors", users.findAllByOrderByNameAscIdAsc());
        model.addAttribute("tokenOwners", users.findIdsOfTokenOwners());
        return "admin/authors";
    }

    /** No rule is about a User, so {@code id} is what makes Gate load the author, and answer 404 if there is none. */
    @PostMapping("/{author}/revoke-token")
    @Authorize(value = "manage-authors", model = User.class, id = "author")
    public String revokeToken(@PathVariable User author, RedirectAttributes redirect) {
        guards.token("api").revokeToken(author);
        redirect.addFlashAttribute("notice", author.getName() + "’s tokens are revoked.");
        return "redirect:/admin/authors";
    }
}
