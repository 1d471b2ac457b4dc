package dev.gate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A package-private policy is called in one way from Gate's class loader, and in another from a restart loader. */
class InvocationTest {

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void rulesOfEveryLengthAnswer(boolean inChildLoader) throws Exception {
        Object policy = policy(inChildLoader);
        Gate gate = Gate.builder().policy(policy.getClass(), policy).build();
        Gate alice = gate.forUser("alice");
        Gate bob = gate.forUser("bob");

        assertThat(alice.allows("create", policy.getClass())).isTrue();
        assertThat(alice.allows("create", policy)).isTrue();
        assertThat(alice.allows("update", policy)).isTrue();
        assertThat(alice.allows("move", policy, 7)).isTrue();
        assertThat(alice.allows("move", policy, 8)).isFalse();
        assertThat(bob.allows("create", policy.getClass())).isFalse();
        assertThat(bob.allows("create", policy)).isFalse();
        assertThat(bob.allows("update", policy)).isFalse();
        assertThat(bob.allows("move", policy, 7)).isFalse();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void checkedExceptionPassesThroughUnchanged(boolean inChildLoader) throws Exception {
        Object policy = policy(inChildLoader);
        Gate gate = Gate.builder().policy(policy.getClass(), policy).build().forUser("alice");

        assertThatThrownBy(() -> gate.allows("export", policy))
                .isExactlyInstanceOf(IOException.class)
                .hasMessage("disk");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void classOfTheSameNameFromAnotherLoaderIsAnotherModel(boolean inChildLoader) throws Exception {
        Object policy = policy(inChildLoader);
        Gate gate = Gate.builder().policy(policy.getClass(), policy).build().forUser("alice");

        assertThat(gate.allows("update", policy)).isTrue();
        assertThat(gate.allows("update", policy(!inChildLoader))).isFalse();
    }

    private Object policy(boolean inChildLoader) throws Exception {
        if (!inChildLoader) {
            return new ReloadedPolicy();
        }
        byte[] bytes;
        try (InputStream in = getClass().getResourceAsStream("ReloadedPolicy.class")) {
            bytes = in.readAllBytes();
        }
        Class<?> reloaded = new ClassLoader(getClass().getClassLoader()) {
            Class<?> define() {
                return defineClass(ReloadedPolicy.class.getName(), bytes, 0, bytes.length);
            }
        }.define();
        var constructor = reloaded.getDeclaredConstructor();
        constructor.setAccessible(true);
        return constructor.newInstance();
    }
}
