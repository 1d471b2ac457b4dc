package dev.gate.spring.internal.guard.session;

import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.GrantedAuthority;
import org.springframework.security.core.authority.FactorGrantedAuthority;
import org.springframework.util.ClassUtils;

/** Spring Security 7's {@code FACTOR_*} authorities, which say how and when a user signed in. Version 6 has none. */
final class Factors {

    private static final String TYPE = "org.springframework.security.core.authority.FactorGrantedAuthority";
    private static final boolean PRESENT = ClassUtils.isPresent(TYPE, Factors.class.getClassLoader());

    private static final Pattern STORED = Pattern.compile(".+@\\d{1,15}");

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

    /**
     * The factors of an outside identity, without those that Spring Security has copied from the login before it. It
     * copies them if the two have an equal name, and that does not make them one user.
     */
    static List<GrantedAuthority> provenBy(Authentication identity, Supplier<@Nullable Authentication> before) {
        List<GrantedAuthority> factors = new ArrayList<>(PRESENT ? Version7.storable(identity) : List.of());
        Authentication earlier = factors.isEmpty() ? null : before.get();
        if (earlier != null) {
            factors.removeAll(earlier.getAuthorities());
        }
        return factors;
    }

    /** Joins the formatted factors of two logins of one user. Of two with one name, the later counts. */
    static String join(String earlier, String later) {
        Map<String, String> byName = new LinkedHashMap<>();
        for (String factor : (earlier + "," + later).split(",", -1)) {
            if (STORED.matcher(factor).matches()) {
                byName.put(factor.substring(0, factor.lastIndexOf('@')), factor);
            }
        }
        return String.join(",", byName.values());
    }

    private static final class Version7 {

        static List<GrantedAuthority> storable(Authentication login) {
            return login.getAuthorities().stream()
                    .filter(factor -> factor instanceof FactorGrantedAuthority named
                            && !named.getAuthority().contains(","))
                    .map(GrantedAuthority.class::cast)
                    .toList();
        }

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
