package dev.gate.sample.posts;

import dev.gate.Gate;
import dev.gate.sample.accounts.User;
import dev.gate.spring.Authorize;
import dev.gate.spring.guard.CurrentUser;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.extensions.Extension;
import io.swagger.v3.oas.annotations.extensions.ExtensionProperty;
import jakarta.validation.Valid;
import java.util.List;
import org.springframework.data.domain.Page;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.util.UriComponentsBuilder;

@RestController
@RequestMapping("/api/posts")
class PostApiController {

    record Listing(List<PostJson> posts, int page, int pages, long total) {}

    private final PostRepository posts;
    private final PostLists lists;
    private final Gate gate;

    PostApiController(PostRepository posts, PostLists lists, Gate gate) {
        this.posts = posts;
        this.lists = lists;
        this.gate = gate;
    }

    @GetMapping
    @Authorize(value = "viewAny", model = Post.class)
    public Listing index(@RequestParam(defaultValue = "") String q, @RequestParam(defaultValue = "1") String page) {
        Page<PostJson> found = lists.matching(q, page).map(post -> PostJson.of(post, gate));
        return new Listing(found.getContent(), found.getNumber() + 1, found.getTotalPages(), found.getTotalElements());
    }

    @GetMapping("/{post}")
    @Authorize("view")
    public PostJson show(@PathVariable Post post) {
        return PostJson.of(post, gate);
    }

    @PostMapping
    @Authorize(value = "create", model = Post.class)
    @ResponseStatus(HttpStatus.CREATED)
    public ResponseEntity<PostJson> store(
            @CurrentUser User author, @Valid @RequestBody PostForm form, UriComponentsBuilder uri) {
        Post post = posts.save(new Post(author, form.title(), form.body(), form.draft()));
        return ResponseEntity.created(uri.path("/api/posts/{post}").build(post.getId()))
                .body(PostJson.of(post, gate));
    }

    @PutMapping("/{post}")
    @Authorize(value = "update", arg = "post")
    public PostJson update(@PathVariable Post post, @Valid @RequestBody PostForm form) {
        return PostJson.of(posts.change(post, form::applyTo), gate);
    }

    /**
     * The request object carries the check for {@code update}. That needs the body, so {@code view} comes first:
     * otherwise malformed JSON would be 400 for a hidden draft and 404 for a missing one. Gate cannot read an ability
     * from a request object's code, so the OpenAPI document is told of it here.
     */
    @PatchMapping("/{post}")
    @Authorize("view")
    @Operation(
            extensions =
                    @Extension(
                            properties =
                                    @ExtensionProperty(
                                            name = "abilities",
                                            value = "[\"view\", \"update\"]",
                                            parseValue = true)))
    public PostJson amend(@PathVariable Post post, @Valid @RequestBody PostPatch patch) {
        return PostJson.of(posts.change(post, patch::applyTo), gate);
    }

    @PostMapping("/{post}/publish")
    @Authorize("publish")
    public PostJson publish(@PathVariable Post post) {
        return PostJson.of(posts.change(post, Post::publish), gate);
    }

    /** The handler needs only the id, so Gate loads the post for the check. */
    @DeleteMapping("/{post}")
    @Authorize(value = "delete", model = Post.class, id = "post")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    public void destroy(@PathVariable("post") long id) {
        posts.remove(id);
    }
}
