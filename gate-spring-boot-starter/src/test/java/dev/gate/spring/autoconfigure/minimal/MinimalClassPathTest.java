package dev.gate.spring.autoconfigure.minimal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MinimalClassPathTest {

    /** What spring-boot-starter and the starter's required dependencies bring. */
    private static final Pattern REQUIRED = Pattern.compile("(gate-core|jspecify|spring-boot|spring-boot-autoconfigure"
            + "|spring-(core|beans|context|aop|expression|jcl)|spring-security-(core|crypto)|commons-logging"
            + "|micrometer-(observation|commons)|logback-(classic|core)|slf4j-api|jul-to-slf4j|log4j-(api|to-slf4j)"
            + "|jakarta\\.annotation-api|snakeyaml)-\\d.*\\.jar");

    @Test
    void applicationWithNoWebAndNoJpaEnforcesTheAnnotation(@TempDir Path directory) throws Exception {
        String classPath = Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> Files.isDirectory(Path.of(entry))
                        || REQUIRED.matcher(Path.of(entry).getFileName().toString())
                                .matches())
                .collect(Collectors.joining(File.pathSeparator));
        Path log = directory.resolve("output.log");
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();

        Process process = new ProcessBuilder(
                        java, "-XX:TieredStopAtLevel=1", "-cp", classPath, MinimalApplication.class.getName())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertThat(process.waitFor(3, TimeUnit.MINUTES))
                    .as("the application ended")
                    .isTrue();
        } finally {
            process.destroyForcibly();
        }

        assertThat(Files.readString(log))
                .contains("guest: denied 403", "alice: updated", "bob: denied 403")
                .doesNotContain("WARN");
        assertThat(process.exitValue()).isZero();
    }
}
