package dev.gate.spring.recipes;

import dev.gate.Condition;
import dev.gate.spring.Policy;

@Policy(Post.class)
class PostPolicy {
    private final Permissions permissions;

    PostPolicy(Permissions permissions) {
        this.permissions = permissions;
    }

    public boolean create(User user, Long orgId) {
        return permissions.orgsWhere(user, "posts.write").contains(orgId);
    }

    public Condition<Post> view(User user) {
        return permitted(user, "posts.read");
    }

    public Condition<Post> update(User user) {
        Condition<Post> own = Condition.where(Post::getAuthorId).is(user.getId());
        return own.and(permitted(user, "posts.write")).or(permitted(user, "posts.edit-others"));
    }

    private Condition<Post> permitted(User user, String permission) {
        return Condition.where(Post::getOrgId).in(permissions.orgsWhere(user, permission));
    }
}
