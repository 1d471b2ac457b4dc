package dev.gate.spring.internal.unsupported;

import org.jspecify.annotations.Nullable;
import org.springframework.beans.DirectFieldAccessor;
import org.springframework.security.config.annotation.web.configurers.FormLoginConfigurer;

/**
 * The addresses of a form login. A guard must know whether the application has since chosen its own, and Spring
 * Security's getters for them are protected, in a final class.
 */
public record FormLoginUrls(String page, @Nullable String processing) {

    public static FormLoginUrls of(FormLoginConfigurer<?> form) {
        DirectFieldAccessor fields = new DirectFieldAccessor(form);
        return new FormLoginUrls(String.valueOf(fields.getPropertyValue("loginPage")), (String)
                fields.getPropertyValue("loginProcessingUrl"));
    }
}
