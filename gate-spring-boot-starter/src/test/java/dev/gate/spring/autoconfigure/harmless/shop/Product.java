package dev.gate.spring.autoconfigure.harmless.shop;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.validation.constraints.NotBlank;

@Entity
public class Product {

    @Id
    private Long id;

    @NotBlank
    private String name;

    private boolean trashed;

    public Product() {}

    Product(long id, String name, boolean trashed) {
        this.id = id;
        this.name = name;
        this.trashed = trashed;
    }

    public Long getId() {
        return id;
    }

    public void setId(Long id) {
        this.id = id;
    }

    public String getName() {
        return name;
    }

    public void setName(String name) {
        this.name = name;
    }
}
