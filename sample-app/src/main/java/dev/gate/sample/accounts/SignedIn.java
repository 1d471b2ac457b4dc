package dev.gate.sample.accounts;

import java.util.Optional;
import org.springframework.security.authentication.AnonymousAuthenticationToken;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.stereotype.Component;

/** Who is calling, for the page header and for a new post's byline. Rules get their user from the gate. */
@Component
public class SignedIn {

    private final UserRepository users;

    SignedIn(UserRepository users) {
        this.users = users;
    }

    /** Empty for a guest. */
    public Optional<User> user() {
        return Optional.ofNullable(SecurityContextHolder.getContext().getAuthentication())
                .filter(authentication -> !(authentication instanceof AnonymousAuthenticationToken))
                .flatMap(authentication -> users.findByEmailIgnoreCase(authentication.getName()));
    }
}
