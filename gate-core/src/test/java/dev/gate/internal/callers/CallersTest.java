package dev.gate.internal.callers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gate.Logins;
import dev.gate.internal.arguments.Proxies;
import org.junit.jupiter.api.Test;

/** Only a weak reference holds a caller. These tests clear it, as the garbage collector would. */
class CallersTest {

    private final Callers callers = new Callers(new Admin(), () -> () -> "admin", Proxies.NONE);
    private final CurrentCaller thread = callers.current();
    private final Caller ben = callers.of("ben");

    @Test
    void nestedCheckFailsAndIsNotAnsweredForTheThreadsUser() {
        thread.enter(ben, "view", null, false);
        assertThat(callers.resolve(thread, null).user()).isEqualTo("ben");

        ben.weakly().clear();

        assertThatThrownBy(() -> callers.resolve(thread, null)).hasMessageContaining("is gone");
        assertThatThrownBy(callers::isAsking).hasMessageContaining("is gone");
        thread.enter(callers.of("eve"), "view", null, false);
        assertThatThrownBy(callers::isNested).hasMessageContaining("is gone");
    }

    @Test
    void nextCheckNeedsNoEarlierCaller() {
        thread.leave(thread.enter(ben, "view", null, false));

        ben.weakly().clear();

        assertThat(callers.resolve(thread, null).user()).isEqualTo("admin");
    }

    private static final class Admin implements Logins {

        @Override
        public Class<?> loginType() {
            return String.class;
        }

        @Override
        public Object login(String guard) {
            return "admin";
        }

        @Override
        public Object user(Object login) {
            return login;
        }

        @Override
        public String guardName(String guard) {
            return guard;
        }
    }
}
