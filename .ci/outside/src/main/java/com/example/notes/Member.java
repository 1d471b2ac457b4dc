package com.example.notes;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;

@Entity
public class Member {
    @Id
    private Long id;

    private String username;
    private String password;
    private String rememberToken;
    private String apiToken;

    protected Member() {}

    Member(long id) {
        this.id = id;
    }

    public Long getId() {
        return id;
    }
}
