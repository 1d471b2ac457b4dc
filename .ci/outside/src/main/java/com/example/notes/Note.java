package com.example.notes;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;

@Entity
public class Note {
    @Id
    private Long id;

    private String title;
    private Long authorId;
    private boolean published;

    protected Note() {}

    Note(String title, long authorId) {
        this.title = title;
        this.authorId = authorId;
        this.published = true;
    }

    public String getTitle() {
        return title;
    }

    public Long getAuthorId() {
        return authorId;
    }

    public boolean isPublished() {
        return published;
    }
}
