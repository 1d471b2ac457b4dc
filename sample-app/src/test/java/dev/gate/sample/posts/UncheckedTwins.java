package dev.gate.sample.posts;

import dev.gate.Gate;
import dev.gate.spring.SkipAuthorization;
import org.springframework.context.annotation.Profile;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.ResponseBody;

/** Two handlers again, without their checks, for the load run to compare with. As test code it is not in the jar. */
@Controller
@Profile("load")
@SkipAuthorization
class UncheckedTwins {

    private final Gate gate;

    UncheckedTwins(Gate gate) {
        this.gate = gate;
    }

    /** As {@link PostApiController#show}. */
    @GetMapping("/api/posts/{post}/unchecked")
    @ResponseBody
    public PostJson show(@PathVariable Post post) {
        return PostJson.of(post, gate);
    }

    /** As {@link PostController#edit}. */
    @GetMapping("/posts/{post}/unchecked")
    public String edit(@PathVariable Post post, Model model) {
        model.addAttribute("post", post);
        model.addAttribute("form", new PostForm(post.getTitle(), post.getBody(), post.isDraft()));
        return "posts/form";
    }
}
