package dev.gate.sample.publications;

import dev.gate.Condition;
import dev.gate.Gate;
import dev.gate.sample.posts.PostLists;
import dev.gate.spring.Authorize;
import dev.gate.spring.jpa.GateSpecifications;
import org.springframework.data.domain.Sort;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;

/** The two lists. The gate's scopes are their queries. */
@Controller
@RequestMapping("/publications")
class PublicationController {

    private final PublicationRepository publications;
    private final PublicationPostRepository posts;
    private final Gate gate;

    PublicationController(PublicationRepository publications, PublicationPostRepository posts, Gate gate) {
        this.publications = publications;
        this.posts = posts;
        this.gate = gate;
    }

    @GetMapping
    @Authorize(value = "view-any", model = Publication.class)
    public String index(Model model) {
        Condition<Publication> visible = gate.scope("view", Publication.class);
        model.addAttribute("publications", publications.findAll(GateSpecifications.of(visible), Sort.by("name", "id")));
        return "publications/index";
    }

    @GetMapping("/{publication}")
    @Authorize("view")
    public String show(
            @PathVariable Publication publication, @RequestParam(defaultValue = "1") String page, Model model) {
        Condition<PublicationPost> here = Condition.where(PublicationPost::getPublication)
                .then(Publication::getId)
                .is(publication.getId());
        Condition<PublicationPost> visible = here.and(gate.scope("view", PublicationPost.class));
        model.addAttribute("publication", publication);
        model.addAttribute("posts", posts.findAll(GateSpecifications.of(visible), PostLists.newestFirst(page)));
        return "publications/show";
    }
}
