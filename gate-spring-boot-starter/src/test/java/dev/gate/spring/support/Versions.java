package dev.gate.spring.support;

import org.springframework.util.ClassUtils;

/** What differs between the versions of Spring that the tests run on. */
public final class Versions {

    /** Whether a login has {@code FACTOR_*} authorities, as it does since Spring Security 7. */
    public static final boolean HAS_FACTORS =
            ClassUtils.isPresent("org.springframework.security.core.authority.FactorGrantedAuthority", null);

    private Versions() {}

    /** Where MockMvc sees a guest sent for this login page. Spring Security 6 makes the URL absolute. */
    public static String loginUrl(String path) {
        return HAS_FACTORS ? path : "http://localhost" + path;
    }
}
