package dev.gate;

import static dev.gate.Fixtures.ALICE;
import static dev.gate.Fixtures.signedIn;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.Fixtures.User;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class WrappedModelsTest {

    record Invoice(long tenant) {}

    private static final Invoice OURS = new Invoice(1);
    private static final Invoice THEIRS = new Invoice(2);

    private final GateBuilder restricted = signedIn(ALICE)
            .restrict(Invoice.class, check -> Condition.where(Invoice::tenant).is(1L));

    static Stream<Function<Invoice, Object>> containers() {
        return Stream.of(
                invoice -> List.of(OURS, invoice),
                Set::of,
                Optional::of,
                invoice -> new Invoice[] {OURS, invoice},
                invoice -> Map.of("key", invoice),
                invoice -> Map.of(invoice, "value"),
                invoice -> List.of(Optional.of(List.of(invoice))));
    }

    @ParameterizedTest
    @MethodSource("containers")
    void restrictionSeesIntoTheArgumentOfARuleThatTakesItWhole(Function<Invoice, Object> container) {
        Gate gate = restricted
                .define("pay", User.class, Object.class, (user, all) -> true)
                .build();

        assertThat(gate.allows("pay", container.apply(OURS))).isTrue();
        assertThat(gate.inspect("pay", container.apply(THEIRS))).isEqualTo(Decision.denyAsNotFound());
    }

    @ParameterizedTest
    @MethodSource("containers")
    void hookDoesNotPassARestrictionOnAWrappedModel(Function<Invoice, Object> container) {
        Gate gate = restricted.before(check -> Decision.allow()).build();

        assertThat(gate.allows("merge", OURS, container.apply(OURS))).isTrue();
        assertThat(gate.allows("merge", OURS, container.apply(THEIRS))).isFalse();
    }

    @Test
    void restrictionSeesTheModelBehindAProxyInACollectionThatHoldsItself() {
        Gate gate = restricted
                .unwrapProxies(Supplier.class, Supplier::get)
                .before(check -> Decision.allow())
                .build();
        List<Object> all = new ArrayList<>();
        all.add(all);
        all.add(null);
        assertThat(gate.allows("pay", all)).isTrue();

        all.add((Supplier<Invoice>) () -> THEIRS);
        assertThat(gate.allows("pay", all)).isFalse();
    }

    @ParameterizedTest
    @MethodSource("containers")
    void abilityOnTheUserAloneDoesNotAnswerForAWrappedModelWhosePolicyHasIt(Function<Invoice, Object> container) {
        class Policy {
            public boolean pay(User user, Invoice invoice) {
                return false;
            }
        }
        Gate gate = signedIn(ALICE)
                .policy(Invoice.class, new Policy())
                .define("pay", User.class, user -> true)
                .define("export", User.class, user -> true)
                .build();

        assertThat(gate.allows("pay", container.apply(THEIRS))).isFalse();
        assertThat(gate.explain("pay", container.apply(THEIRS)).toString()).contains("authorizeEach");
        assertThat(gate.allows("pay", List.of("text"))).isTrue();
        assertThat(gate.allows("export", container.apply(THEIRS))).isTrue();
    }
}
