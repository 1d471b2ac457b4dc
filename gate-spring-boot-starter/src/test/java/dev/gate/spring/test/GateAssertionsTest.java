package dev.gate.spring.test;

import static dev.gate.spring.internal.guard.site.Site.ALICE;
import static dev.gate.spring.test.GateAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gate.Decision;
import dev.gate.Gate;
import dev.gate.spring.internal.guard.site.Customer;
import java.util.List;
import org.junit.jupiter.api.Test;

class GateAssertionsTest {

    record Note(Long id, String author) {}

    static class NotePolicy {
        public boolean update(Customer customer, Note note) {
            return true;
        }
    }

    private static final Note OWN = new Note(1L, "alice");
    private static final Note FOREIGN = new Note(2L, "bob");
    private static final List<Note> ALL = List.of(OWN, FOREIGN);

    private final Gate alice = Gate.builder()
            .defineDecision(
                    "read-note",
                    Customer.class,
                    Note.class,
                    (customer, note) -> note.author().equals(customer.name())
                            ? Decision.allow()
                            : Decision.deny("100% not yours.").withCode("note.foreign"))
            .build()
            .forUser(ALICE);

    @Test
    void failedCheckPrintsItsExplanation() {
        assertThat(alice).allows("read-note", OWN).denies("read-note", FOREIGN);
        assertFails(
                () -> assertThat(alice).allows("read-note", FOREIGN),
                "to allow",
                alice.explain("read-note", FOREIGN).toString());
        assertFails(
                () -> assertThat(alice).denies("read-note", OWN),
                "to deny",
                alice.explain("read-note", OWN).toString());
    }

    @Test
    void misspeltAbilityDoesNotPassAsADenial() {
        assertFails(() -> assertThat(alice).denies("raed-note", OWN), "Did you mean \"readNote\"?");
    }

    @Test
    void misspeltAbilityDoesNotPassAsAnEmptyList() {
        assertFails(
                () -> assertThat(alice).listsWhatItAllows("raed-note", ALL, List.of(), Note::id),
                "Did you mean \"readNote\"?");
    }

    @Test
    void forgottenModelDoesNotPassAsADenial() {
        Gate gate = Gate.builder().policy(Note.class, new NotePolicy()).build();

        assertFails(() -> assertThat(gate.forUser(ALICE)).denies("update"), "NotePolicy.update(Customer, Note)");
        assertFails(() -> assertThat(gate.forUser(ALICE)).denies("update", OWN.id()), "first argument");
        assertThat(gate.forUser(null)).denies("update", OWN);
    }

    @Test
    void eachPartOfADecisionCanBeAsserted() {
        Decision denial = alice.inspect("read-note", FOREIGN);
        assertThat(denial)
                .isDenied()
                .hasStatus(403)
                .hasMessage("100% not yours.")
                .hasCode("note.foreign");
        assertFails(() -> assertThat(denial).isAllowed(), "to allow", denial.toString());
        assertFails(() -> assertThat(Decision.allow()).isDenied(), "to deny");
        assertFails(() -> assertThat(denial).hasStatus(404), "status 404");
        assertFails(() -> assertThat(denial).hasMessage("No."), "message \"No.\"");
        assertFails(() -> assertThat(denial).hasCode("other"), "code \"other\"");
        assertFails(() -> assertThat((Decision) null).isDenied(), "null");
    }

    @Test
    void listThatDiffersFromTheChecksNamesAndExplainsEachRow() {
        assertLists(ALL, List.of(new Note(1L, "another instance")));
        assertFails(
                () -> assertLists(ALL, List.of(FOREIGN)),
                "Note 1 is missing from the list",
                "Note 2 is in the list, but its check denies",
                "100% not yours.");
        assertFails(() -> assertLists(ALL, List.of(OWN, OWN)), "Note 1 is in the list more than once");
    }

    @Test
    void comparisonThatProvesNothingFails() {
        assertFails(() -> assertLists(List.of(), List.of()), "no rows to check");
        assertFails(() -> assertLists(List.of(OWN), ALL), "Note 2 is in the list, but not among all rows");
        assertFails(() -> assertLists(List.of(OWN, OWN), List.of(OWN)), "among all rows twice");
    }

    private void assertLists(List<Note> all, List<Note> listed) {
        assertThat(alice).listsWhatItAllows("read-note", all, listed, Note::id);
    }

    private static void assertFails(Runnable assertion, String... parts) {
        assertThatThrownBy(assertion::run).isInstanceOf(AssertionError.class).hasMessageContainingAll(parts);
    }
}
