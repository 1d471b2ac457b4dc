package dev.gate.spring.internal.provider;

import java.util.List;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetails;
import org.springframework.security.core.userdetails.UserDetailsPasswordService;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.core.userdetails.UsernameNotFoundException;

/** The table of users as an application serves it to Spring Security. It stores any hash, or else none. */
record Passwords(JdbcTemplate sql, boolean stores) implements UserDetailsService, UserDetailsPasswordService {

    @Override
    public UserDetails loadUserByUsername(String email) {
        return sql.queryForList("select password from users where email = ?", String.class, email).stream()
                .findFirst()
                .map(hash -> new User(email, hash, List.of()))
                .orElseThrow(() -> new UsernameNotFoundException("Nobody has that address."));
    }

    @Override
    public UserDetails updatePassword(UserDetails user, String hash) {
        if (stores) {
            sql.update("update users set password = ? where email = ?", hash, user.getUsername());
        }
        return loadUserByUsername(user.getUsername());
    }
}
