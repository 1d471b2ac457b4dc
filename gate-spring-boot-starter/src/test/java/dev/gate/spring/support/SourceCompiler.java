package dev.gate.spring.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;

/** Compiles a fixture with plain {@code javac}, so without the {@code -parameters} that the build passes. */
public final class SourceCompiler {

    private SourceCompiler() {}

    /** The source is one public class, of the given qualified name. */
    public static Class<?> compile(Path directory, String className, String source)
            throws IOException, ClassNotFoundException {
        Path file = Files.writeString(
                directory.resolve(className.substring(className.lastIndexOf('.') + 1) + ".java"), source);
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        int exit = ToolProvider.getSystemJavaCompiler()
                .run(
                        null,
                        messages,
                        messages,
                        "-proc:none",
                        "-cp",
                        System.getProperty("java.class.path"),
                        "-d",
                        directory.toString(),
                        file.toString());
        assertThat(exit).as(messages.toString(StandardCharsets.UTF_8)).isZero();
        return new URLClassLoader(new URL[] {directory.toUri().toURL()}, SourceCompiler.class.getClassLoader())
                .loadClass(className);
    }
}
