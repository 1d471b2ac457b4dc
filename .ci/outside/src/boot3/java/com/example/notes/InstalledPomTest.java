package com.example.notes;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.springframework.boot.SpringBootVersion;
import org.springframework.core.SpringVersion;
import org.springframework.security.core.SpringSecurityCoreVersion;

class InstalledPomTest {
    private static final String VERSION = "0.1.0-SNAPSHOT";
    private static final String STARTER = "gate-spring-boot-starter";

    /** Maven would not show a higher version, since Boot's list wins there. Gradle would take it. */
    @Test
    void starterAsksForNothingNewerThanThisBootHas() throws Exception {
        String pom = Files.readString(
                Path.of(System.getProperty("installed.jars"), STARTER, VERSION, STARTER + "-" + VERSION + ".pom"));

        assertThat(Pattern.compile("<artifactId>(.+)</artifactId>\\s*<version>(.+)</version>")
                        .matcher(pom)
                        .results()
                        .map(match -> match.group(1) + " " + match.group(2)))
                .containsExactlyInAnyOrder(
                        STARTER + " " + VERSION,
                        "gate-core " + VERSION,
                        "spring-boot-autoconfigure " + SpringBootVersion.getVersion(),
                        "spring-aop " + SpringVersion.getVersion(),
                        "spring-security-core " + SpringSecurityCoreVersion.getVersion());
    }
}
