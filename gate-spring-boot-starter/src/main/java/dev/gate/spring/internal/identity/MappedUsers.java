package dev.gate.spring.internal.identity;

import dev.gate.internal.batch.Batch;
import dev.gate.spring.UserMapper;
import dev.gate.spring.internal.startup.WiringException;
import dev.gate.spring.internal.unsupported.OpenSessions;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.security.core.Authentication;
import org.springframework.util.ClassUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.RequestContextHolder;

/** Runs the application's {@link UserMapper}, at most once for each login in a request, or else in a batch of checks. */
public final class MappedUsers {

    private static final String ATTRIBUTE = MappedUsers.class.getName();
    private static final boolean WEB = ClassUtils.isPresent(
            "org.springframework.web.context.request.RequestContextHolder", MappedUsers.class.getClassLoader());

    private final @Nullable Supplier<UserMapper> mapper;

    @SuppressWarnings("ThreadLocalUsage") // One for each application, as its mapper is.
    private final ThreadLocal<@Nullable Authentication> underWay = new ThreadLocal<>();

    @SuppressWarnings("ThreadLocalUsage") // One for each application, as its mapper is.
    private final ThreadLocal<@Nullable Map<Authentication, Optional<Object>>> lent = new ThreadLocal<>();

    /** The mapper is fetched at its first use, so it may inject guarded services. */
    public MappedUsers(ListableBeanFactory beans) {
        String[] names = BeanFactoryUtils.beanNamesForTypeIncludingAncestors(beans, UserMapper.class, true, false);
        if (names.length > 1) {
            throw new WiringException("There are several UserMapper beans: " + String.join(", ", names)
                    + ". A login has one user, so merge them into one.");
        }
        this.mapper = names.length == 0 ? null : SingletonSupplier.of(() -> beans.getBean(names[0], UserMapper.class));
    }

    /** The user behind a login, or null for a guest. */
    public @Nullable Object userOf(Authentication login) {
        if (!SecurityContextAccess.isSignedIn(login)) {
            return null;
        }
        // A provider's user is not mapped: a mapper that goes by name would turn an admin into a customer of that name.
        return mapper == null || GuardLogin.guardOf(login) != null ? login.getPrincipal() : mapOnce(login, mapper);
    }

    /** Runs work for a request that is on no thread, with the users that this request has mapped so far. */
    public <T> @Nullable T keepingIn(
            @Nullable Map<Authentication, Optional<Object>> users, Supplier<@Nullable T> work) {
        lent.set(users);
        try {
            return work.get();
        } finally {
            lent.remove();
        }
    }

    private @Nullable Object mapOnce(Authentication login, Supplier<UserMapper> mapper) {
        // To whatever the mapper sets off, such as an entity's listener, the caller is a guest so far.
        if (underWay.get() == login) {
            return null;
        }
        Map<Authentication, Optional<Object>> mapped = WEB ? ThisRequest.users() : null;
        if (mapped == null) {
            mapped = lent.get();
        }
        if (mapped == null) {
            mapped = usersOfBatch();
        }
        if (mapped == null) {
            return map(login, mapper.get());
        }
        Optional<Object> user = mapped.get(login);
        if (user == null) {
            user = Optional.ofNullable(map(login, mapper.get()));
            mapped.put(login, user);
        }
        return user.orElse(null);
    }

    @SuppressWarnings("unchecked")
    private @Nullable Map<Authentication, Optional<Object>> usersOfBatch() {
        Batch batch = Batch.current();
        if (batch != null && batch.recall(this) == null) {
            batch.remember(this, new IdentityHashMap<>(2));
        }
        return batch == null ? null : (Map<Authentication, Optional<Object>>) batch.recall(this);
    }

    private @Nullable Object map(Authentication login, UserMapper mapper) {
        Authentication outer = underWay.get();
        underWay.set(login);
        try {
            return Outages.<@Nullable Object>ofStore(() -> OpenSessions.<@Nullable Object>lookUp(
                    () -> Scoping.<@Nullable Object>readingAll(() -> mapper.map(login))));
        } finally {
            underWay.set(outer);
        }
    }

    /** This class is separate so that it is loaded only when spring-web is present. */
    private static final class ThisRequest {

        @SuppressWarnings("unchecked")
        static @Nullable Map<Authentication, Optional<Object>> users() {
            RequestAttributes request = RequestContextHolder.getRequestAttributes();
            if (request == null) {
                return null;
            }
            try {
                var users = (Map<Authentication, Optional<Object>>)
                        request.getAttribute(ATTRIBUTE, RequestAttributes.SCOPE_REQUEST);
                if (users == null) {
                    users = Collections.synchronizedMap(new IdentityHashMap<>(2));
                    request.setAttribute(ATTRIBUTE, users, RequestAttributes.SCOPE_REQUEST);
                }
                return users;
            } catch (IllegalStateException requestHasEnded) {
                return null;
            }
        }
    }
}
