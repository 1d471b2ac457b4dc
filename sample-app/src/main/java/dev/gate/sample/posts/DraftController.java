package dev.gate.sample.posts;

import dev.gate.sample.accounts.User;
import dev.gate.sample.accounts.UserRepository;
import dev.gate.spring.Authorize;
import java.util.List;
import java.util.Set;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;

/** What an author does with a draft: shows it to reviewers, and publishes it. */
@Controller
@RequestMapping("/posts/{post}")
class DraftController {

    private final PostRepository posts;
    private final UserRepository users;

    DraftController(PostRepository posts, UserRepository users) {
        this.posts = posts;
        this.users = users;
    }

    @GetMapping("/reviewers")
    @Authorize("choose-reviewers")
    public String reviewers(@PathVariable Post post, Model model) {
        model.addAttribute("post", post);
        model.addAttribute("candidates", candidatesFor(post));
        return "posts/reviewers";
    }

    @PostMapping("/reviewers")
    @Authorize("choose-reviewers")
    public String chooseReviewers(
            @PathVariable Post post,
            @RequestParam(name = "reviewer", defaultValue = "") Set<Long> ids,
            RedirectAttributes redirect) {
        List<User> chosen = candidatesFor(post).stream()
                .filter(user -> ids.contains(user.getId()))
                .toList();
        posts.change(post, current -> current.showTo(chosen));
        redirect.addFlashAttribute("notice", "Your choice of reviewers is saved.");
        return "redirect:/posts/" + post.getId();
    }

    @PostMapping("/publish")
    @Authorize("publish")
    public String publish(@PathVariable Post post, RedirectAttributes redirect) {
        posts.change(post, Post::publish);
        redirect.addFlashAttribute("notice", "Your post is published.");
        return "redirect:/posts/" + post.getId();
    }

    private List<User> candidatesFor(Post post) {
        return users.findAllByOrderByNameAscIdAsc().stream()
                .filter(user -> !post.isBy(user))
                .toList();
    }
}
