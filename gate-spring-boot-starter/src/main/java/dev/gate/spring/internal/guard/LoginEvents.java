package dev.gate.spring.internal.guard;

import java.util.function.Supplier;
import org.springframework.context.ApplicationContext;
import org.springframework.security.authentication.AuthenticationEventPublisher;
import org.springframework.security.authentication.DefaultAuthenticationEventPublisher;
import org.springframework.security.authentication.event.InteractiveAuthenticationSuccessEvent;
import org.springframework.security.authentication.event.LogoutSuccessEvent;
import org.springframework.security.core.Authentication;
import org.springframework.util.function.SingletonSupplier;

/** Publishes Spring Security's own events. */
public final class LoginEvents {

    private final ApplicationContext context;
    private final Supplier<AuthenticationEventPublisher> publisher;

    public LoginEvents(ApplicationContext context) {
        this.context = context;
        this.publisher = SingletonSupplier.of(() -> context.getBeanProvider(AuthenticationEventPublisher.class)
                .getIfUnique(() -> new DefaultAuthenticationEventPublisher(context)));
    }

    public AuthenticationEventPublisher publisher() {
        return publisher.get();
    }

    public void signedIn(Authentication login, Class<?> by) {
        context.publishEvent(new InteractiveAuthenticationSuccessEvent(login, by));
    }

    public void signedOut(Authentication login) {
        context.publishEvent(new LogoutSuccessEvent(login));
    }
}
