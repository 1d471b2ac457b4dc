package dev.gate.spring.recipes;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;

@Entity
class Post {

    @Id
    private Long id;

    private Long orgId;
    private Long authorId;
    private String title = "Draft";
    private String body = "";

    protected Post() {}

    Post(long id, User author) {
        this(id, author, 1);
    }

    Post(long id, User author, long orgId) {
        this.id = id;
        this.orgId = orgId;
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

    public Long getOrgId() {
        return orgId;
    }

    public Long getAuthorId() {
        return authorId;
    }

    void revise(String title, String body) {
        this.title = title;
        this.body = body;
    }
}
