package dev.gate.sample.accounts;

import dev.gate.sample.Text;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import java.time.Duration;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What an author chooses for a new token.
 *
 * @param days null for a token that never expires
 */
record TokenForm(
        @NotBlank(message = "Give the token a name.")
        @Size(max = 60, message = "Keep the name to {max} characters or fewer.")
        @Pattern(regexp = "\\P{Cc}*", message = "Keep the name to one line.")
        String name,

        @Pattern(regexp = "read|write", message = "Choose what the token may do.")
        String access,

        @Min(1) @Max(365) @Nullable Integer days) {

    static final TokenForm SUGGESTED = new TokenForm("", "read", 30);

    TokenForm(@Nullable String name, @Nullable String access, @Nullable Integer days) {
        this.name = name == null ? "" : Text.strip(name);
        this.access = access == null ? "read" : access;
        this.days = days;
    }

    /** The ceiling on the token's checks. The policy still decides what its owner may do below it. */
    Set<String> abilities() {
        return access.equals("write") ? Set.of("*") : Set.of("Post:viewAny", "Post:view");
    }

    @Nullable
    Duration lifetime() {
        return days == null ? null : Duration.ofDays(days);
    }
}
