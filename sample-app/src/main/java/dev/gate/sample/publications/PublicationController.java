package dev.gate.sample.publications;

import dev.gate.sample.posts.PostLists;
import dev.gate.spring.Authorize;
import org.springframework.data.domain.Sort;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;

/** The two lists. Their repositories are scoped, so neither mentions a membership. */
@Controller
@RequestMapping("/publications")
class PublicationController {

    private final PublicationRepository publications;
    private final PublicationPostRepository posts;

    PublicationController(PublicationRepository publications, PublicationPostRepository posts) {
        this.publications = publications;
        this.posts = posts;
    }

    @GetMapping
    @Authorize(value = "view-any", model = Publication.class)
    public String index(Model model) {
        model.addAttribute("publications", publications.findAll(Sort.by("name", "id")));
        return "publications/index";
    }

    @GetMapping("/{publication}")
    @Authorize("view")
    public String show(
            @PathVariable Publication publication, @RequestParam(defaultValue = "1") String page, Model model) {
        model.addAttribute("publication", publication);
        model.addAttribute("posts", posts.findByPublication(publication, PostLists.newestFirst(page)));
        return "publications/show";
    }
}
