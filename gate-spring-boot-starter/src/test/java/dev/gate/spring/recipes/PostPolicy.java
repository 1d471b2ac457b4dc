package dev.gate.spring.recipes;

import dev.gate.spring.Policy;

@Policy(Post.class)
class PostPolicy {
    private final Permissions permissions;

    PostPolicy(Permissions permissions) {
        this.permissions = permissions;
    }

    public boolean create(User user) {
        return permissions.has(user, "posts.write");
    }

    public boolean update(User user, Post post) {
        return permissions.has(user, post.isBy(user) ? "posts.write" : "posts.edit-others");
    }
}
