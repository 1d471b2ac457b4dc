package dev.gate.spring.test;

import dev.gate.spring.internal.guard.GuardRegistry;
import dev.gate.spring.internal.identity.GuardLogin;
import dev.gate.spring.internal.provider.UnstoredUsers;
import jakarta.servlet.ServletRequest;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.test.web.servlet.request.RequestPostProcessor;

/** A user that a request carries for {@link ActingFilter}, which knows the guards. A null guard is the default one. */
record ActingUser(Object user, @Nullable String guard, Set<String> abilities) implements RequestPostProcessor {

    private static final String ATTRIBUTE = ActingUser.class.getName();

    ActingUser {
        Objects.requireNonNull(user, "actingAs(..) needs a user. For a guest, leave it out.");
    }

    static List<ActingUser> allOf(ServletRequest request) {
        return request.getAttribute(ATTRIBUTE) instanceof ActingUser[] all ? List.of(all) : List.of();
    }

    @Override
    public MockHttpServletRequest postProcessRequest(MockHttpServletRequest request) {
        request.setAttribute(
                ATTRIBUTE,
                Stream.concat(allOf(request).stream(), Stream.of(this)).toArray(ActingUser[]::new));
        return request;
    }

    GuardLogin login(GuardRegistry guards) {
        return ActingLogins.login(
                guard == null ? guards.defaultGuard() : guards.guard(guard), UnstoredUsers.accountOf(user), abilities);
    }
}
