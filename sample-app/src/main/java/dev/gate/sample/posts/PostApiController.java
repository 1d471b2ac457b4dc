package dev.gate.sample.posts;

import dev.gate.sample.accounts.User;
import dev.gate.spring.Authorize;
import dev.gate.spring.guard.CurrentUser;
import jakarta.validation.Valid;
import java.util.List;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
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

    PostApiController(PostRepository posts) {
        this.posts = posts;
    }

    @GetMapping
    @Authorize(value = "viewAny", model = Post.class)
    public Listing index() {
        return new Listing(posts.findAllByOrderByCreatedAtDescIdDesc().stream()
                .map(PostJson::of)
                .toList());
    }

    @GetMapping("/{post}")
    @Authorize("view")
    public PostJson show(@PathVariable Post post) {
        return PostJson.of(post);
    }

    @PostMapping
    @Authorize(value = "create", model = Post.class)
    public ResponseEntity<PostJson> store(
            @CurrentUser User author, @Valid @RequestBody PostForm form, UriComponentsBuilder uri) {
        Post post = posts.save(new Post(author, form.title(), form.body()));
        return ResponseEntity.created(uri.path("/api/posts/{post}").build(post.getId()))
                .body(PostJson.of(post));
    }

    @PutMapping("/{post}")
    @Authorize(value = "update", arg = "post")
    public PostJson update(@PathVariable Post post, @Valid @RequestBody PostForm form) {
        post.revise(form.title(), form.body());
        posts.save(post);
        return PostJson.of(post);
    }

    @DeleteMapping("/{post}")
    @Authorize(value = "delete", arg = "post")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    public void destroy(@PathVariable Post post) {
        posts.delete(post);
    }
}
