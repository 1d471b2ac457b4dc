package dev.gate.spring.recipes;

import dev.gate.Gate;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Transactional;

@Component
class RenameJob {
    private final Gate gate;
    private final UserRepository users;
    private final PostRepository posts;

    RenameJob(Gate gate, UserRepository users, PostRepository posts) {
        this.gate = gate;
        this.users = users;
        this.posts = posts;
    }

    @Transactional
    public void run(long userId, long postId, String title) {
        User user = users.findById(userId).orElseThrow();
        Post post = posts.findById(postId).orElseThrow();
        gate.forUser(user).authorize("update", post);
        post.revise(title, post.getBody());
    }
}
