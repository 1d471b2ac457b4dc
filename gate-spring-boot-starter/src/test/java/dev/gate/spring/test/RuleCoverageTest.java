package dev.gate.spring.test;

import static dev.gate.spring.internal.guard.site.Site.ALICE;
import static dev.gate.spring.internal.guard.site.Site.BOB;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gate.Decision;
import dev.gate.Gate;
import dev.gate.GateBuilder;
import dev.gate.spring.Policy;
import dev.gate.spring.autoconfigure.GateAutoConfiguration;
import dev.gate.spring.internal.guard.site.Customer;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.test.context.ContextConfiguration;
import org.springframework.test.context.TestPropertySource;

class RuleCoverageTest {

    record Shelf(String owner) {}

    record Drawer() {}

    static class ShelfPolicy {
        public boolean view(Customer customer) {
            return true;
        }

        public boolean update(Customer customer, Shelf shelf) {
            return shelf.owner().equals(customer.name());
        }
    }

    @Policy(Drawer.class)
    static class DrawerPolicy {
        public boolean open(Customer customer) {
            return customer.equals(ALICE);
        }

        public boolean lock(Customer customer) {
            return customer.equals(ALICE);
        }
    }

    private static final Shelf SHELF = new Shelf("alice");

    private final Outcomes outcomes = new Outcomes();
    private final Gate gate = watched(Gate.builder().policy(Shelf.class, new ShelfPolicy()));

    private Gate watched(GateBuilder builder) {
        Gate built = builder.listener(outcomes::hear).build();
        outcomes.expect(built.rules());
        return built;
    }

    @Test
    void reportListsEachRuleWithWhatWasSeen(@TempDir Path directory) {
        askAllButADenialOfView();
        Path file = directory.resolve("target/gate-coverage.txt");
        outcomes.report().writeTo(file);
        assertThat(file).hasContent("""
                Gate rule coverage, format 1
                1 of 2 rules were seen both to allow and to deny.

                allowed and denied  ShelfPolicy.update(Customer, Shelf)  on Shelf
                never denied        ShelfPolicy.view(Customer)           on Shelf
                """);
    }

    @Test
    void gapFailsUnlessTheRuleIsNamed() {
        askAllButADenialOfView();
        assertGaps("ShelfPolicy.view(Customer) on Shelf: never denied");
        outcomes.report().requireNoGaps(List.of("ShelfPolicy.view"));
        outcomes.report().requireNoGaps(List.of("ShelfPolicy.view(Customer)"));
    }

    @Test
    void namedRuleMustExistHaveAnsweredAndBeOneSided() {
        assertGaps("ShelfPolicy.view(Customer) on Shelf: never answered", "ShelfPolicy.view");
        askAllButADenialOfView();
        assertGaps("Did you mean \"ShelfPolicy.view\"?", "ShelfPolicy.veiw");
        assertGaps("it both allowed and denied", "ShelfPolicy.view", "ShelfPolicy.update");
    }

    @Test
    void answersOfHooksAndSkippedRulesDoNotCount() {
        Gate hooked = watched(Gate.builder()
                .policy(Shelf.class, new ShelfPolicy())
                .before(Customer.class, (customer, check) -> Decision.allow()));
        assertThat(hooked.forUser(ALICE).allows("update", SHELF)).isTrue();
        assertThat(hooked.forUser(null).allows("update", SHELF)).isFalse();
        assertGaps("ShelfPolicy.update(Customer, Shelf) on Shelf: never answered");
    }

    @Test
    void runThatSawNoRulesFails() {
        assertThatThrownBy(() -> new Outcomes().report().requireNoGaps(List.of()))
                .hasMessageContaining("no test before this one");
    }

    @Test
    void contextsAndPlainGatesAddUp() throws Exception {
        Gate first = new Run(First.class, "test").context().getBean(Gate.class);
        Gate second = new Run(Second.class, "test").context().getBean(Gate.class);
        Gate plain = RuleCoverage.watch(Gate.builder().policy(Drawer.class, new DrawerPolicy()));
        assertThat(first).isNotSameAs(second);
        assertThat(RuleCoverage.RUN.report().text()).contains("never answered      DrawerPolicy.open(Customer)");

        first.forUser(ALICE).allows("open", Drawer.class);
        second.forUser(BOB).allows("open", Drawer.class);
        first.forUser(ALICE).allows("lock", Drawer.class);
        plain.forUser(BOB).allows("lock", Drawer.class);

        assertThat(RuleCoverage.RUN.report().text().lines().filter(line -> line.contains("DrawerPolicy")))
                .hasSize(2)
                .allMatch(line -> line.startsWith("allowed and denied"));
    }

    private void askAllButADenialOfView() {
        gate.forUser(ALICE).allows("view", SHELF);
        gate.forUser(ALICE).allows("update", SHELF);
        gate.forUser(BOB).allows("update", SHELF);
    }

    private void assertGaps(String message, String... oneSided) {
        assertThatThrownBy(() -> outcomes.report().requireNoGaps(List.of(oneSided)))
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining(message);
    }

    @ContextConfiguration(classes = {GateAutoConfiguration.class, DrawerPolicy.class})
    static class First {
        void test() {}
    }

    @ContextConfiguration(classes = {GateAutoConfiguration.class, DrawerPolicy.class})
    @TestPropertySource(properties = "another=context")
    static class Second {
        void test() {}
    }
}
