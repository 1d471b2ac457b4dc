package dev.gate;

import static dev.gate.Fixtures.ALICE;
import static dev.gate.Fixtures.BOB;
import static dev.gate.Fixtures.signedIn;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.Fixtures.Admin;
import dev.gate.Fixtures.Post;
import dev.gate.Fixtures.PostPolicy;
import java.lang.reflect.Field;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class UnknownAbilityTest {

    @RegisterExtension
    final GateLog gateLog = new GateLog();

    private final List<String> log = gateLog.lines;
    private final Post post = new Post(ALICE);
    private final GateBuilder builder =
            signedIn(ALICE).policy(Post.class, new PostPolicy()).define("access-admin", Admin.class, admin -> true);

    @Test
    void isDeniedAndLoggedOnceWithTheNearestName() {
        Gate gate = builder.build();

        assertThat(gate.allows("delte", post)).isFalse();
        assertThat(gate.allows("delte", post)).isFalse();
        assertThat(gate.forUser(BOB).allows("delte", post)).isFalse();

        assertThat(log).singleElement().asString().contains("delte", "\"delete\"");
    }

    @Test
    void bothSpellingsShareOneLine() {
        Gate gate = builder.build();

        gate.allows("acess-admin");
        gate.allows("acessAdmin");

        assertThat(log).singleElement().asString().contains("accessAdmin");
    }

    @Test
    void ruleThatDeniesOrSkipsTheUserIsNotLogged() {
        Gate gate = builder.build();

        assertThat(gate.allows("access-admin")).isFalse();
        assertThat(gate.allows("delete", new Post(BOB))).isFalse();
        assertThat(gate.forUser(null).allows("delete", post)).isFalse();

        assertThat(log).isEmpty();
    }

    @Test
    void userOfATypeThatNoRuleTakesIsLoggedOnceWithTheFix() {
        Gate gate = builder.build();

        assertThat(gate.forUser("alice").allows("delete", post)).isFalse();
        assertThat(gate.forUser("bob").allows("update", post)).isFalse();

        assertThat(log)
                .singleElement()
                .asString()
                .contains("java.lang.String", "PostPolicy.delete", "Fixtures$User", "UserMapper")
                .doesNotContain("alice");
    }

    @Test
    void abilityThatAHookAnswersIsNotLogged() {
        Gate gate = builder.before(check -> check.ability().equals("early") ? Decision.allow() : null)
                .after((check, decision) -> Decision.allow())
                .build();

        assertThat(gate.all(List.of("early", "late"))).isTrue();
        assertThat(log).isEmpty();
    }

    @Test
    void nameCannotForgeALogLineOrFillTheLog() {
        Gate gate = builder.build();

        gate.allows("x\r\nSEVERE: forged");
        gate.allows("y".repeat(100_000));

        assertThat(log)
                .hasSize(2)
                .allSatisfy(line ->
                        assertThat(line).doesNotContain("\r", "\nSEVERE").hasSizeLessThan(1_000));
    }

    @Test
    void nothingGrowsWithMadeUpNames() throws ReflectiveOperationException {
        Gate gate = builder.build();
        askMadeUpNames(gate, 0, 5_000);
        int objects = reachableFrom(gate);
        int lines = log.size();

        askMadeUpNames(gate, 5_000, 10_000);

        assertThat(objects).isGreaterThan(50);
        assertThat(reachableFrom(gate)).isEqualTo(objects);
        assertThat(log).hasSize(lines);
    }

    private void askMadeUpNames(Gate gate, int from, int to) {
        for (int i = from; i < to; i++) {
            gate.allows("made-up-" + i);
            gate.allows("madeUp" + i, post);
            gate.allows("view" + "-".repeat(2 + i % 7_000 / 10) + "any", Post.class);
        }
    }

    /** Counts what the gate holds on to, through its own fields, arrays and the JDK's collections. */
    private static int reachableFrom(Gate gate) throws ReflectiveOperationException {
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Object> open = new ArrayDeque<>(List.of(gate));
        while (!open.isEmpty()) {
            Object next = open.pop();
            if (seen.add(next)) {
                partsOf(next).stream().filter(part -> part != null).forEach(open::push);
            }
        }
        return seen.size();
    }

    private static List<Object> partsOf(Object object) throws ReflectiveOperationException {
        List<Object> parts = new ArrayList<>();
        if (object instanceof Map<?, ?> map) {
            parts.addAll(map.keySet());
            parts.addAll(map.values());
        } else if (object instanceof Collection<?> collection) {
            parts.addAll(collection);
        } else if (object instanceof Object[] array) {
            parts.addAll(Arrays.asList(array));
        } else if (object instanceof ClassValue<?> byClass) {
            parts.add(byClass.get(Post.class));
        }
        for (Class<?> type = object.getClass(); type.getName().startsWith("dev.gate."); type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                if (!field.getType().isPrimitive()) {
                    field.setAccessible(true);
                    parts.add(field.get(object));
                }
            }
        }
        return parts;
    }

    @Test
    void scopeThatNothingAnswersIsLoggedToo() {
        assertThat(builder.build().scope("delte", Post.class)).isEqualTo(Condition.never());

        assertThat(log).singleElement().asString().contains("delte", "\"delete\"");
    }
}
