package dev.gate.spring.internal.guard.session;

import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.GrantedAuthority;
import org.springframework.security.core.authority.FactorGrantedAuthority;
import org.springframework.util.ClassUtils;

/** Spring Security 7's {@code FACTOR_*} authorities, which say how and when a user signed in. Version 6 has none. */
final class Factors {

    private static final String TYPE = "org.springframework.security.core.authority.FactorGrantedAuthority";
    private static final boolean PRESENT = ClassUtils.isPresent(TYPE, Factors.class.getClassLoader());

    private Factors() {}

    static List<GrantedAuthority> password() {
        return parse("FACTOR_PASSWORD@" + System.currentTimeMillis());
    }

    /** As {@code NAME@epochMillis}, separated by commas. */
    static String format(Authentication login) {
        return PRESENT ? Version7.format(login) : "";
    }

    static List<GrantedAuthority> parse(String factors) {
        return PRESENT && !factors.isEmpty()
                ? Stream.of(factors.split(",", -1)).map(Version7::parse).toList()
                : List.of();
    }

    private static final class Version7 {

        static String format(Authentication login) {
            return login.getAuthorities().stream()
                    .filter(FactorGrantedAuthority.class::isInstance)
                    .map(FactorGrantedAuthority.class::cast)
                    .map(factor ->
                            factor.getAuthority() + "@" + factor.getIssuedAt().toEpochMilli())
                    .collect(Collectors.joining(","));
        }

        static GrantedAuthority parse(String factor) {
            int at = factor.lastIndexOf('@');
            return FactorGrantedAuthority.withAuthority(factor.substring(0, Math.max(at, 0)))
                    .issuedAt(Instant.ofEpochMilli(Long.parseLong(factor.substring(at + 1))))
                    .build();
        }
    }
}
