package dev.gate.spring.internal.authorize.bypass;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.Authorize;
import dev.gate.spring.Policy;
import dev.gate.spring.SkipAuthorization;
import dev.gate.spring.fixture.Member;
import dev.gate.spring.support.TestApp;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;
import org.springframework.data.repository.CrudRepository;
import org.springframework.data.repository.Repository;

@ExtendWith(OutputCaptureExtension.class)
class RepositoryMethodsTest {

    private static List<String> warnings;

    @BeforeAll
    static void start(CapturedOutput output) {
        TestApp.of(Persistence.class, TicketPolicy.class)
                .withJpa()
                .withoutWeb()
                .start()
                .close();
        warnings = List.of(output.getAll().split("\n\n", -1));
    }

    private static List<String> warningsAbout(String subject) {
        return warnings.stream().filter(text -> text.contains(":" + subject)).toList();
    }

    @Test
    void otherWaysToSaveAreNamedBesideAGuardedSave() {
        assertThat(warningsAbout("Saving.save\""))
                .singleElement()
                .asString()
                .contains("saveAll", "saveAndFlush", "saveAllAndFlush", "repository-method:Saving.save")
                .doesNotContain("delete");
    }

    @Test
    void otherWaysToDeleteAreNamedBesideAGuardedDelete() {
        assertThat(warningsAbout("Deleting.delete\""))
                .singleElement()
                .asString()
                .contains("deleteById", "deleteAll()", "deleteAll(Iterable)", "deleteAllInBatch")
                .doesNotContain("saveAll");
    }

    @Test
    void otherOverloadsAreNamedBesideAGuardedList() {
        assertThat(warningsAbout("Listing.findAll\""))
                .singleElement()
                .asString()
                .contains("findAll(Pageable)");
    }

    @Test
    void defaultMethodThatCallsAGuardedOneIsASelfCall() {
        assertThat(warningsAbout("Defaulting."))
                .singleElement()
                .asString()
                .contains("self-call:Defaulting.save", "store(..)");
    }

    @Test
    void repositoryThatAnswersForEveryWayHasNoWarning() {
        assertThat(warningsAbout("Answered.")).isEmpty();
        assertThat(warningsAbout("Narrow.")).isEmpty();
    }

    @AutoConfigurationPackage
    @EnableJpaRepositories(considerNestedRepositories = true)
    static class Persistence {}

    @Entity(name = "Ticket")
    public static class Ticket {
        @Id
        long id;
    }

    @Policy(Ticket.class)
    static class TicketPolicy {
        public boolean viewAny(Member member) {
            return true;
        }

        public boolean update(Member member, Ticket ticket) {
            return false;
        }

        public boolean purge(Member member) {
            return false;
        }
    }

    interface Saving extends JpaRepository<Ticket, Long> {
        @Override
        @Authorize("update")
        <S extends Ticket> S save(S ticket);
    }

    interface Deleting extends JpaRepository<Ticket, Long> {
        @Override
        @Authorize("update")
        void delete(Ticket ticket);
    }

    interface Listing extends JpaRepository<Ticket, Long> {
        @Override
        @Authorize(value = "viewAny", model = Ticket.class)
        List<Ticket> findAll();
    }

    interface Narrow extends Repository<Ticket, Long> {
        @Authorize("update")
        Ticket save(Ticket ticket);
    }

    interface Defaulting extends Narrow {
        default void store(Ticket ticket) {
            save(ticket);
        }
    }

    interface Answered extends CrudRepository<Ticket, Long> {
        @Override
        @Authorize("update")
        void delete(Ticket ticket);

        @Override
        @Authorize(value = "update", model = Ticket.class, id = "id")
        void deleteById(Long id);

        @Override
        @Authorize(value = "purge", model = Ticket.class)
        void deleteAll();

        @Override
        @SkipAuthorization
        void deleteAll(Iterable<? extends Ticket> tickets);

        @Override
        @SkipAuthorization
        void deleteAllById(Iterable<? extends Long> ids);
    }
}
