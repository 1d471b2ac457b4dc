package dev.gate.sample.publications;

import dev.gate.sample.accounts.User;
import dev.gate.sample.posts.PostForm;
import dev.gate.spring.Authorize;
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
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;

/** Where a path names both models, {@code @Authorize} checks the post, which Gate finds only within that publication. */
@Controller
@RequestMapping("/publications/{publication}/posts")
class PublicationPostController {

    private final PublicationPostRepository posts;

    PublicationPostController(PublicationPostRepository posts) {
        this.posts = posts;
    }

    @GetMapping("/{post}")
    @Authorize("view")
    public String show(@PathVariable Publication publication, @PathVariable PublicationPost post, Model model) {
        model.addAttribute("publication", publication);
        model.addAttribute("post", post);
        return "publications/post";
    }

    @GetMapping("/new")
    @Authorize("write")
    public String create(@PathVariable Publication publication, Model model) {
        model.addAttribute("publication", publication);
        model.addAttribute("form", PostForm.EMPTY);
        return "publications/form";
    }

    @PostMapping
    @Authorize("write")
    public ModelAndView store(
            @PathVariable Publication publication,
            @CurrentUser User author,
            @Valid @ModelAttribute("form") PostForm form,
            BindingResult errors,
            RedirectAttributes redirect) {
        if (errors.hasErrors()) {
            return new ModelAndView("publications/form", HttpStatus.BAD_REQUEST).addObject("publication", publication);
        }
        PublicationPost post = posts.save(new PublicationPost(publication, author, form.title(), form.body()));
        redirect.addFlashAttribute("notice", "Your post is shared with the members.");
        return new ModelAndView("redirect:/publications/{publication}/posts/" + post.getId());
    }

    @PostMapping("/{post}/delete")
    @Authorize("delete")
    public String destroy(
            @PathVariable PublicationPost post,
            @RequestParam(defaultValue = "1") int page,
            RedirectAttributes redirect) {
        posts.delete(post);
        redirect.addFlashAttribute("notice", "The post is deleted.");
        return "redirect:/publications/{publication}" + (page > 1 ? "?page=" + page : "");
    }
}
