package dev.gate;

import static dev.gate.Fixtures.ALICE;
import static dev.gate.Fixtures.signedIn;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.Fixtures.Article;
import dev.gate.Fixtures.Post;
import dev.gate.Fixtures.User;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Replays gate set-ups whose answers were recorded from Laravel. A README beside the table explains it. */
class LaravelConformanceTest {

    @Test
    void everyRowGivesLaravelsDecisionStatusMessageAndOrderOfCalls() throws IOException, URISyntaxException {
        List<String> lines = Files.readAllLines(
                Path.of(getClass().getResource("/laravel/laravel-gate.tsv").toURI()));
        List<String> columns = List.of(lines.get(0).split("\t", -1));
        List<String> differences = new ArrayList<>();

        for (String line : lines.subList(1, lines.size())) {
            Row row = new Row(columns, List.of(line.split("\t", -1)));
            String actual = row.replay();
            if (!actual.equals(row.expected())) {
                differences.add(line + " gave " + actual);
            }
        }

        assertThat(lines).hasSize(1 + 4000);
        assertThat(differences).isEmpty();
    }

    static final class Row {
        private final List<String> columns;
        private final List<String> cells;
        private final List<String> calls = new ArrayList<>();

        Row(List<String> columns, List<String> cells) {
            this.columns = columns;
            this.cells = cells;
        }

        String expected() {
            return String.join("|", cell("allowed"), cell("status"), cell("message"), cell("calls"));
        }

        String replay() {
            Decision decision = gate().inspect("update", arguments());
            return String.join(
                    "|",
                    String.valueOf(decision.allowed()),
                    String.valueOf(decision.status()),
                    decision.message() == null ? "-" : decision.message(),
                    calls.isEmpty() ? "-" : String.join(",", calls));
        }

        private Gate gate() {
            GateBuilder builder = signedIn(cell("user").equals("member") ? ALICE : null);
            for (String slot : List.of("before1", "before2")) {
                if (admitsGuests(slot)) {
                    builder.before(check -> call(slot));
                } else if (present(slot)) {
                    builder.before(User.class, (user, check) -> call(slot));
                }
            }
            if (admitsGuests("gate")) {
                builder.defineDecision("update", check -> call("gate"));
            } else if (present("gate")) {
                builder.defineDecision("update", User.class, (user, check) -> call("gate"));
            }
            if (present("policy_before") || present("policy_method")) {
                builder.policy(Post.class, policy());
            }
            for (String slot : List.of("after1", "after2")) {
                if (admitsGuests(slot)) {
                    builder.after((check, decision) -> call(slot));
                } else if (present(slot)) {
                    builder.after(User.class, (user, check, decision) -> call(slot));
                }
            }
            return builder.build();
        }

        private Object[] arguments() {
            return switch (cell("target")) {
                case "none" -> new Object[0];
                case "instance" -> new Object[] {new Post(ALICE)};
                case "subclass" -> new Object[] {new Article(ALICE)};
                case "class" -> new Object[] {Post.class};
                default -> throw new IllegalArgumentException(cell("target"));
            };
        }

        // Whether a policy method admits guests is part of its signature, so each combination is a class.
        private Object policy() {
            return switch (audience("policy_before") + "/" + audience("policy_method")) {
                case "nobody/members" -> new MembersUpdate();
                case "nobody/everybody" -> new EverybodyUpdates();
                case "members/nobody" -> new MembersBefore();
                case "everybody/nobody" -> new EverybodyBefore();
                case "members/members" -> new MembersBeforeMembersUpdate();
                case "members/everybody" -> new MembersBeforeEverybodyUpdates();
                case "everybody/members" -> new EverybodyBeforeMembersUpdate();
                case "everybody/everybody" -> new EverybodyBeforeEverybodyUpdates();
                default -> throw new IllegalArgumentException("The row has no policy");
            };
        }

        private Decision call(String slot) {
            calls.add(slot);
            return switch (cell(slot).replace("?", "")) {
                case "null" -> null;
                case "true" -> Decision.of(true);
                case "false" -> Decision.of(false);
                case "allow" -> Decision.allow(slot + " ok");
                case "deny" -> Decision.deny(slot + " no");
                case "404" -> Decision.denyAsNotFound(slot + " hidden");
                case "409" -> Decision.denyWithStatus(409, slot + " conflict");
                case "throw" -> throw new AuthorizationException(Decision.deny(slot + " threw"));
                default -> throw new IllegalArgumentException(cell(slot));
            };
        }

        private String audience(String slot) {
            if (!present(slot)) {
                return "nobody";
            }
            return admitsGuests(slot) ? "everybody" : "members";
        }

        private boolean present(String slot) {
            return !cell(slot).equals("-");
        }

        private boolean admitsGuests(String slot) {
            return cell(slot).startsWith("?");
        }

        private String cell(String column) {
            return cells.get(columns.indexOf(column));
        }

        /** A policy needs an ability, also where the row gives it no {@code update}. */
        class OtherAbility {
            public Decision delete(User user) {
                return call("an ability that nobody asked for");
            }
        }

        class MembersBefore extends OtherAbility {
            public Decision before(User user, String ability) {
                return call("policy_before");
            }
        }

        class EverybodyBefore extends OtherAbility {
            public Decision before(@Nullable User user, String ability) {
                return call("policy_before");
            }
        }

        class MembersUpdate {
            public Decision update(User user) {
                return call("policy_method");
            }
        }

        class EverybodyUpdates {
            public Decision update(@Nullable User user) {
                return call("policy_method");
            }
        }

        class MembersBeforeMembersUpdate extends MembersBefore {
            public Decision update(User user) {
                return call("policy_method");
            }
        }

        class MembersBeforeEverybodyUpdates extends MembersBefore {
            public Decision update(@Nullable User user) {
                return call("policy_method");
            }
        }

        class EverybodyBeforeMembersUpdate extends EverybodyBefore {
            public Decision update(User user) {
                return call("policy_method");
            }
        }

        class EverybodyBeforeEverybodyUpdates extends EverybodyBefore {
            public Decision update(@Nullable User user) {
                return call("policy_method");
            }
        }
    }
}
