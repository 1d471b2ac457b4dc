package dev.gate.sample.posts;

import dev.gate.Gate;
import dev.gate.sample.accounts.User;
import dev.gate.spring.Authorize;
import dev.gate.spring.guard.CurrentUser;
import jakarta.validation.Valid;
import java.util.List;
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
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.util.UriComponentsBuilder;

@RestController
@RequestMapping("/api/posts")
class PostApiController {

    record Listing(List<PostJson> posts) {}

    private final PostRepository posts;
    private final Gate gate;

    PostApiController(PostRepository posts, Gate gate) {
        this.posts = posts;
        this.gate = gate;
    }

    @GetMapping
    @Authorize(value = "viewAny", model = Post.class)
    public Listing index() {
        return new Listing(posts.findAllByOrderByCreatedAtDescIdDesc().stream()
                .map(post -> PostJson.of(post, gate))
                .toList());
    }

    @GetMapping("/{post}")
    @Authorize("view")
    public PostJson show(@PathVariable Post post) {
        return PostJson.of(post, gate);
    }

    @PostMapping
    @Authorize(value = "create", model = Post.class)
    public ResponseEntity<PostJson> store(
            @CurrentUser User author, @Valid @RequestBody PostForm form, UriComponentsBuilder uri) {
        Post post = posts.save(new Post(author, form.title(), form.body()));
        return ResponseEntity.created(uri.path("/api/posts/{post}").build(post.getId()))
                .body(PostJson.of(post, gate));
    }

    @PutMapping("/{post}")
    @Authorize(value = "update", arg = "post")
    public PostJson update(@PathVariable Post post, @Valid @RequestBody PostForm form) {
        post.revise(form.title(), form.body());
        posts.save(post);
        return PostJson.of(post, gate);
    }

    /** No annotation: the request object carries the check. */
    @PatchMapping("/{post}")
    public PostJson amend(@PathVariable Post post, @Valid @RequestBody PostPatch patch) {
        patch.applyTo(post);
        posts.save(post);
        return PostJson.of(post, gate);
    }

    /** The handler needs only the id, so Gate loads the post for the check. */
    @DeleteMapping("/{id}")
    @Authorize(value = "delete", model = Post.class, id = "id")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    public void destroy(@PathVariable long id) {
        posts.deleteById(id);
    }
}
