package dev.gate.sample.admin;

import dev.gate.sample.posts.Post;
import dev.gate.sample.posts.PostRepository;
import dev.gate.spring.Authorize;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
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
    public String index(Model model) {
        model.addAttribute("posts", posts.findAllByOrderByCreatedAtDescIdDesc());
        return "admin/posts";
    }

    @PostMapping("/posts/{post}/lock")
    @Authorize(value = "moderate", arg = "post")
    public String lock(@PathVariable Post post, RedirectAttributes redirect) {
        posts.setLocked(post.getId(), true);
        return done(post, "locked", redirect);
    }

    @PostMapping("/posts/{post}/unlock")
    @Authorize(value = "moderate", arg = "post")
    public String unlock(@PathVariable Post post, RedirectAttributes redirect) {
        posts.setLocked(post.getId(), false);
        return done(post, "unlocked", redirect);
    }

    @PostMapping("/posts/{post}/delete")
    @Authorize("delete")
    public String destroy(@PathVariable Post post, RedirectAttributes redirect) {
        posts.delete(post);
        return done(post, "removed", redirect);
    }

    private static String done(Post post, String outcome, RedirectAttributes redirect) {
        redirect.addFlashAttribute("notice", "“" + post.getTitle() + "” is " + outcome + ".");
        return "redirect:/admin";
    }
}
