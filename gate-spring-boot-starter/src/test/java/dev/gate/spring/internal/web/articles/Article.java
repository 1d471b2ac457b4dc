package dev.gate.spring.internal.web.articles;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.validation.constraints.NotBlank;

@Entity
public class Article {
    @Id
    private Long id;

    private String author;

    @NotBlank
    private String title;

    private boolean hidden;

    public Article() {}

    Article(long id, String author, boolean hidden) {
        this.id = id;
        this.author = author;
        this.title = "first";
        this.hidden = hidden;
    }

    public Long getId() {
        return id;
    }

    public void setId(Long id) {
        this.id = id;
    }

    public String getAuthor() {
        return author;
    }

    public void setAuthor(String author) {
        this.author = author;
    }

    public String getTitle() {
        return title;
    }

    public void setTitle(String title) {
        this.title = title;
    }

    boolean isHidden() {
        return hidden;
    }
}
