package dev.gate.sample.posts;

import dev.gate.sample.accounts.User;
import dev.gate.spring.AuthorizeResource;
import dev.gate.spring.guard.CurrentUser;
import jakarta.validation.Valid;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;

/** Each handler's name says which ability it needs: {@code edit} needs {@code update}, {@code store} {@code create}. */
@Controller
@AuthorizeResource(Post.class)
class PostController {

    private final PostRepository posts;
    private final PostLists lists;

    PostController(PostRepository posts, PostLists lists) {
        this.posts = posts;
        this.lists = lists;
    }

    @GetMapping({"/", "/posts"})
    public String index(
            @RequestParam(defaultValue = "") String q, @RequestParam(defaultValue = "1") String page, Model model) {
        model.addAttribute("q", PostForm.tidy(q));
        model.addAttribute("posts", lists.matching(q, page));
        return "posts/index";
    }

    @GetMapping("/posts/{post}")
    public String show(@PathVariable Post post, Model model) {
        model.addAttribute("post", post);
        return "posts/show";
    }

    @GetMapping("/posts/new")
    public String create(Model model) {
        model.addAttribute("form", new PostForm("", "", false));
        return "posts/form";
    }

    @PostMapping("/posts")
    public String store(
            @CurrentUser User author,
            @Valid @ModelAttribute("form") PostForm form,
            BindingResult errors,
            RedirectAttributes redirect) {
        if (errors.hasErrors()) {
            return "posts/form";
        }
        Post post = posts.save(new Post(author, form.title(), form.body(), form.draft()));
        redirect.addFlashAttribute("notice", post.isDraft() ? "Your draft is saved." : "Your post is published.");
        return "redirect:/posts/" + post.getId();
    }

    @GetMapping("/posts/{post}/edit")
    public String edit(@PathVariable Post post, Model model) {
        model.addAttribute("post", post);
        model.addAttribute("form", new PostForm(post.getTitle(), post.getBody(), post.isDraft()));
        return "posts/form";
    }

    @PostMapping("/posts/{post}")
    public String update(
            @PathVariable Post post,
            @Valid @ModelAttribute("form") PostForm form,
            BindingResult errors,
            Model model,
            RedirectAttributes redirect) {
        if (errors.hasErrors()) {
            model.addAttribute("post", post);
            return "posts/form";
        }
        posts.change(post, current -> current.revise(form.title(), form.body()));
        redirect.addFlashAttribute("notice", "Your changes are saved.");
        return "redirect:/posts/" + post.getId();
    }

    @PostMapping("/posts/{post}/delete")
    public String destroy(@PathVariable Post post, RedirectAttributes redirect) {
        posts.delete(post);
        redirect.addFlashAttribute("notice", "The post is deleted.");
        return "redirect:/";
    }
}
