package dev.gate.spring.internal.repositories.slice;

import dev.gate.Condition;
import dev.gate.spring.GateCustomizer;
import dev.gate.spring.Policy;
import dev.gate.spring.jpa.Scoped;
import dev.gate.spring.jpa.Subqueries;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;

@SpringBootApplication
@EnableJpaRepositories(considerNestedRepositories = true)
class Diaries {

    @Bean
    GateCustomizer ownEntries(Subqueries subqueries) {
        return gate -> gate.restrict(
                Entry.class,
                check -> check.user(Owner.class)
                        .map(owner -> Condition.where(Entry::getOwnerId)
                                .in(subqueries.select(
                                        Owner.class,
                                        Owner::getId,
                                        Condition.where(Owner::getId).is(owner.id))))
                        .orElse(null));
    }

    @Policy(Entry.class)
    static class EntryPolicy {
        public boolean view(Owner owner) {
            return true;
        }
    }

    @Scoped
    interface Entries extends JpaRepository<Entry, Long> {}

    @Entity(name = "DiaryOwner")
    static class Owner {
        @Id
        Long id;

        String username;
        String password;

        Owner() {}

        Owner(Long id) {
            this.id = id;
        }

        public Long getId() {
            return id;
        }
    }

    @Entity(name = "DiaryEntry")
    static class Entry {
        @Id
        Long id;

        Long ownerId;

        Entry() {}

        Entry(Long id, Long ownerId) {
            this.id = id;
            this.ownerId = ownerId;
        }

        public Long getOwnerId() {
            return ownerId;
        }
    }
}
