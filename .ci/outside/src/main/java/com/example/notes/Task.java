package com.example.notes;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;

@Entity
public class Task {
    @Id
    private Long id;

    private String title;
    private Long ownerId;
    private boolean done;

    protected Task() {}

    public Long getId() {
        return id;
    }

    public String getTitle() {
        return title;
    }

    public Long getOwnerId() {
        return ownerId;
    }

    void rename(String title) {
        this.title = title;
    }

    void giveTo(long ownerId) {
        this.ownerId = ownerId;
    }
}
