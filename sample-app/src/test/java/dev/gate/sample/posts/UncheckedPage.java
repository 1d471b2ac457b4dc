package dev.gate.sample.posts;

import dev.gate.spring.SkipAuthorization;
import org.springframework.context.annotation.Profile;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;

/** The twin of {@link PostController#edit}, as {@link UncheckedApi} is the API's. */
@Controller
@SkipAuthorization
@Profile("load")
class UncheckedPage {

    @GetMapping("/posts/{post}/twin")
    public String edit(@PathVariable Post post, Model model) {
        model.addAttribute("post", post);
        model.addAttribute("form", PostForm.of(post));
        return "posts/form";
    }
}
