package dev.gate.spring.recipes;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;

@Entity
class Post {

    @Id
    private Long id;

    private Long authorId;
    private String title = "Draft";
    private String body = "";

    protected Post() {}

    Post(long id, User author) {
        this.id = id;
        this.authorId = author.getId();
    }

    public Long getId() {
        return id;
    }

    String getTitle() {
        return title;
    }

    String getBody() {
        return body;
    }

    boolean isBy(User user) {
        return authorId.equals(user.getId());
    }

    void revise(String title, String body) {
        this.title = title;
        this.body = body;
    }
}
