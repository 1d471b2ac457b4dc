package dev.gate.spring.internal.guard.ceiling;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;

@Entity
public class Memo {

    @Id
    Long id;

    long authorId;
    boolean secret;

    public long getAuthorId() {
        return authorId;
    }

    public boolean isSecret() {
        return secret;
    }
}
