package dev.gate.sample.admin;

import dev.gate.sample.posts.Post;
import dev.gate.sample.posts.PostLists;
import dev.gate.sample.posts.PostRepository;
import dev.gate.spring.Authorize;
import java.util.List;
import org.springframework.data.domain.PageImpl;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;

/** Names no guard: under {@code /admin} the current one is {@code admin}, so the policy is asked about an Admin. */
@Controller
@RequestMapping("/admin")
class ModerationController {

    private final PostRepository posts;

    ModerationController(PostRepository posts) {
        this.posts = posts;
    }

    @GetMapping({"", "/"})
    @Authorize(value = "moderate", model = Post.class)
    public String index(@RequestParam(defaultValue = "1") String page, Model model) {
        model.addAttribute("posts", posts.findToModerateBy(PostLists.newestFirst(page)));
        return "admin/posts";
    }

    /** Where a post's Moderate button leads, whichever page of the list has it. */
    @GetMapping("/posts/{post}")
    @Authorize(value = "moderate", arg = "post")
    public String show(@PathVariable Post post, Model model) {
        model.addAttribute("posts", new PageImpl<>(List.of(post)));
        return "admin/posts";
    }

    @PostMapping("/posts/{post}/lock")
    @Authorize(value = "moderate", arg = "post")
    public String lock(
            @PathVariable Post post, @RequestParam(defaultValue = "1") int page, RedirectAttributes redirect) {
        posts.setLocked(post.getId(), true);
        return done(post, "locked", page, redirect);
    }

    @PostMapping("/posts/{post}/unlock")
    @Authorize(value = "moderate", arg = "post")
    public String unlock(
            @PathVariable Post post, @RequestParam(defaultValue = "1") int page, RedirectAttributes redirect) {
        posts.setLocked(post.getId(), false);
        return done(post, "unlocked", page, redirect);
    }

    @PostMapping("/posts/{post}/delete")
    @Authorize("delete")
    public String destroy(
            @PathVariable Post post, @RequestParam(defaultValue = "1") int page, RedirectAttributes redirect) {
        posts.removeAsStaff(post.getId());
        return done(post, "removed", page, redirect);
    }

    private static String done(Post post, String outcome, int page, RedirectAttributes redirect) {
        redirect.addFlashAttribute("notice", "“" + post.getTitle() + "” is " + outcome + ".");
        return page > 1 ? "redirect:/admin?page=" + page : "redirect:/admin";
    }
}
