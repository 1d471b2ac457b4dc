package dev.gate.spring.internal.provider;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.gate.spring.guard.Account;
import dev.gate.spring.guard.UserProvider;
import java.lang.reflect.Proxy;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.springframework.security.authentication.AuthenticationServiceException;
import org.springframework.security.core.userdetails.UsernameNotFoundException;

class ForeignUsersTest {

    @Test
    void outageUnderAnyMethodHasNoCauseThatSpringSecurityWouldAnswer() {
        RuntimeException outage = new AuthenticationServiceException("down");
        UserProvider users = throwing(outage);
        Account account = Account.of("ann", 1);
        List<ThrowingCallable> calls = List.of(
                () -> users.idOf("ann"),
                () -> users.byId("1"),
                () -> users.byUsername("ann"),
                () -> users.byToken("api_token", "token"),
                () -> users.storeToken(account, "api_token", "token"),
                () -> users.storeRememberToken(account, "token"),
                () -> users.storePassword(account, "hash"));

        for (ThrowingCallable call : calls) {
            assertThatIllegalStateException()
                    .isThrownBy(call)
                    .withNoCause()
                    .satisfies(failure -> assertThat(failure.getSuppressed()).containsExactly(outage));
        }
    }

    @Test
    void userWhoIsNotFoundIsNobody() {
        UserProvider users = throwing(new UsernameNotFoundException("nobody"));

        assertThat(users.byId("1")).isEmpty();
        assertThat(users.byUsername("ann")).isEmpty();
        assertThat(users.byToken("api_token", "token")).isEmpty();
    }

    private static UserProvider throwing(RuntimeException failure) {
        UserProvider own = (UserProvider) Proxy.newProxyInstance(
                UserProvider.class.getClassLoader(),
                new Class<?>[] {UserProvider.class},
                (proxy, method, arguments) -> {
                    throw failure;
                });
        return new NamedProvider("people", () -> own).provider();
    }
}
