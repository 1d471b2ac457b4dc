package dev.gate.sample.posts;

import dev.gate.sample.accounts.User;
import dev.gate.spring.AuthorizeResource;
import dev.gate.spring.guard.CurrentUser;
import jakarta.validation.Valid;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.ModelAndView;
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
        model.addAttribute("form", PostForm.EMPTY);
        return "posts/form";
    }

    @PostMapping("/posts")
    public ModelAndView store(
            @CurrentUser User author,
            @Valid @ModelAttribute("form") PostForm form,
            BindingResult errors,
            RedirectAttributes redirect) {
        if (errors.hasErrors()) {
            return new ModelAndView("posts/form", HttpStatus.BAD_REQUEST);
        }
        Post post = posts.save(new Post(author, form.title(), form.body(), form.draft()));
        redirect.addFlashAttribute("notice", post.isDraft() ? "Your draft is saved." : "Your post is published.");
        return new ModelAndView("redirect:/posts/" + post.getId());
    }

    @GetMapping("/posts/{post}/edit")
    public String edit(@PathVariable Post post, Model model) {
        model.addAttribute("post", post);
        model.addAttribute("form", PostForm.of(post));
        return "posts/form";
    }

    @PostMapping("/posts/{post}")
    public ModelAndView update(
            @PathVariable Post post,
            @Valid @ModelAttribute("form") PostForm form,
            BindingResult errors,
            RedirectAttributes redirect) {
        if (errors.hasErrors()) {
            return new ModelAndView("posts/form", HttpStatus.BAD_REQUEST).addObject("post", post);
        }
        try {
            posts.change(post, form::applyTo);
        } catch (StaleEditException stale) {
            // She keeps her text and sees the other one. If she saves again, she replaces it knowingly.
            return new ModelAndView("posts/form", HttpStatus.CONFLICT)
                    .addObject("post", post)
                    .addObject("form", form.over(post))
                    .addObject("stale", true);
        }
        redirect.addFlashAttribute("notice", "Your changes are saved.");
        return new ModelAndView("redirect:/posts/" + post.getId());
    }

    @PostMapping("/posts/{post}/delete")
    public String destroy(@PathVariable Post post, RedirectAttributes redirect) {
        posts.remove(post.getId());
        redirect.addFlashAttribute("notice", "The post is deleted.");
        return "redirect:/";
    }
}
