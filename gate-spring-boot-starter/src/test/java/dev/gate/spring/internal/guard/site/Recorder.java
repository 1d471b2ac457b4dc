package dev.gate.spring.internal.guard.site;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.springframework.context.event.EventListener;
import org.springframework.security.authentication.event.AbstractAuthenticationEvent;
import org.springframework.security.crypto.bcrypt.BCryptPasswordEncoder;
import org.springframework.security.crypto.factory.PasswordEncoderFactories;
import org.springframework.security.crypto.password.PasswordEncoder;

/** The site's password encoder and event listener, which note what they are given. */
public final class Recorder implements PasswordEncoder {

    private final PasswordEncoder bcrypt = new BCryptPasswordEncoder(4);
    private final PasswordEncoder byId = PasswordEncoderFactories.createDelegatingPasswordEncoder();
    private final List<String> compared = new CopyOnWriteArrayList<>();
    private final List<String> events = new CopyOnWriteArrayList<>();

    @Override
    public String encode(CharSequence password) {
        return bcrypt.encode(password);
    }

    @Override
    public boolean matches(CharSequence password, String hash) {
        compared.add(hash == null || hash.length() != 60 ? "no work" : "cost " + hash.substring(4, 6));
        return (hash.startsWith("{") ? byId : bcrypt).matches(password, hash);
    }

    @EventListener
    void on(AbstractAuthenticationEvent event) {
        events.add(event.getClass().getSimpleName() + " "
                + event.getAuthentication().getName());
    }

    /** The cost of each hash that a password was compared with since the last call. */
    public List<String> takeComparisons() {
        return take(compared);
    }

    /** The type and the username of each event since the last call. */
    public List<String> takeEvents() {
        return take(events);
    }

    private static List<String> take(List<String> notes) {
        List<String> taken = List.copyOf(notes);
        notes.clear();
        return taken;
    }
}
