package dev.gate;

import static dev.gate.Condition.where;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.gate.Tracker.Project;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ValueSetTest {

    private final List<String> asked = new ArrayList<>();

    private final ValueSet<Long> watched = new ValueSet<>() {
        @Override
        public boolean contains(Long value) {
            asked.add("contains " + value);
            return value == 1;
        }

        @Override
        public Set<Long> values() {
            asked.add("values");
            return Set.of(1L);
        }

        @Override
        public String toString() {
            return values().toString();
        }
    };

    @Test
    void listedValuesAreCopiedAndCompareAsOperandsDo() {
        List<BigDecimal> given = new ArrayList<>(List.of(new BigDecimal("1.0"), new BigDecimal("1.00")));
        ValueSet<BigDecimal> set = ValueSet.of(given);
        given.clear();

        assertThat(set.contains(BigDecimal.ONE)).isTrue();
        assertThat(set.contains(BigDecimal.TEN)).isFalse();
        assertThat(set.values()).hasSize(1);
        assertThat(set)
                .isEqualTo(ValueSet.of(List.of(BigDecimal.ONE)))
                .hasSameHashCodeAs(ValueSet.of(List.of(BigDecimal.ONE)));
    }

    @Test
    @SuppressWarnings("unchecked")
    void nullsAndValuesOfAnotherTypeAreRefused() {
        ValueSet<Long> integers = (ValueSet<Long>) (ValueSet<?>) ValueSet.of(List.of(1));

        assertThatIllegalArgumentException().isThrownBy(() -> ValueSet.of(Arrays.asList(1L, null)));
        assertThatIllegalArgumentException().isThrownBy(() -> ValueSet.of(null));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> where(Project::org).in((ValueSet<Long>) null));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> where(Project::org).in(integers))
                .withMessageContainingAll("Project.org", "Long", "Integer");
    }

    @Test
    void checkAsksOnlyAboutTheValueThatItHas() {
        Condition<Project> condition = where(Project::org).in(watched);

        assertThat(condition.test(new Project(1L, 0))).isTrue();
        assertThat(condition.test(new Project(2L, 0))).isFalse();
        assertThat(condition.negate().test(new Project(null, 0))).isTrue();
        assertThat(asked).containsExactly("contains 1", "contains 2");
    }

    @Test
    void printingComparingAndHashingReadNothing() {
        assertThat(where(Project::org).in(watched))
                .isEqualTo(where(Project::org).in(watched))
                .hasSameHashCodeAs(where(Project::org).in(watched))
                .isNotEqualTo(where(Project::org).in(ValueSet.of(List.of(1L))))
                .asString()
                .startsWith("Project.org in a ");
        assertThat(asked).isEmpty();
    }

    @Test
    void translatorSeesAComparisonWithInAndReadsItsValuesOnce() {
        var comparison = (Condition.Comparison<Project>) where(Project::org).in(watched);

        assertThat(comparison.operator()).isEqualTo(Condition.Operator.IN);
        assertThat(comparison.valueSet()).isSameAs(watched);
        assertThat(comparison.operands()).containsExactly(1L);
        assertThat(comparison.operands()).containsExactly(1L);
        assertThat(asked).containsExactly("values");
    }

    @Test
    void setsOfDifferentValuesAreNotEqual() {
        assertThat(ValueSet.of(List.of(1L, 2L)))
                .isNotEqualTo(ValueSet.of(List.of(1L)))
                .hasToString("[1, 2]");
    }
}
