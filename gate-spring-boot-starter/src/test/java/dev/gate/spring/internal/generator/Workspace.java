package dev.gate.spring.internal.generator;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.MakePolicy;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;

/** A user's Maven project on disk, in which the command runs as it does under the exec plugin. */
record Workspace(Path root) {

    /** Each source follows its class's full name. */
    static Workspace with(Path directory, String... namesAndSources) throws IOException {
        Workspace workspace = new Workspace(Files.createDirectories(directory.resolve("my shop")));
        Files.writeString(workspace.root.resolve("pom.xml"), "<project/>");
        for (int i = 0; i < namesAndSources.length; i += 2) {
            String name = namesAndSources[i];
            int dot = name.lastIndexOf('.');
            workspace.write(
                    "src/main/java/" + name.replace('.', '/') + ".java",
                    (dot < 0 ? "" : "package " + name.substring(0, dot) + ";") + namesAndSources[i + 1]);
        }
        workspace.compile();
        return workspace;
    }

    void write(String file, String text) throws IOException {
        Files.createDirectories(root.resolve(file).getParent());
        Files.writeString(root.resolve(file), text);
    }

    String read(String file) throws IOException {
        return Files.readString(root.resolve(file));
    }

    Path classes() {
        return root.resolve("target/classes");
    }

    URLClassLoader loader() throws IOException {
        return new URLClassLoader(
                new URL[] {classes().toUri().toURL()}, getClass().getClassLoader());
    }

    void make(String... arguments) throws IOException {
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        try (URLClassLoader loader = loader()) {
            Thread.currentThread().setContextClassLoader(loader);
            MakePolicy.main(arguments);
        } finally {
            Thread.currentThread().setContextClassLoader(before);
        }
    }

    /** Everything under src, with each file's text. */
    Map<Path, String> contents() throws IOException {
        Map<Path, String> contents = new TreeMap<>();
        try (Stream<Path> paths = Files.walk(root.resolve("src"))) {
            for (Path path : paths.toList()) {
                contents.put(path, Files.isRegularFile(path) ? Files.readString(path) : "");
            }
        }
        return contents;
    }

    void compile() throws IOException {
        List<String> arguments = new ArrayList<>(List.of(
                "-proc:none",
                "-encoding",
                "UTF-8",
                "-Xlint:rawtypes,unchecked",
                "-Werror",
                "-cp",
                System.getProperty("java.class.path"),
                "-d",
                classes().toString()));
        contents().keySet().stream()
                .map(Path::toString)
                .filter(file -> file.endsWith(".java"))
                .forEach(arguments::add);
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        int exit = ToolProvider.getSystemJavaCompiler().run(null, messages, messages, arguments.toArray(String[]::new));
        assertThat(exit).as(messages.toString(UTF_8)).isZero();
    }

    /** Runs the five tests of a compiled test class, and returns the names of those whose assertion failed. */
    List<String> failuresOf(String testClass) throws IOException, ReflectiveOperationException {
        try (URLClassLoader loader = loader()) {
            Constructor<?> constructor = loader.loadClass(testClass).getDeclaredConstructor();
            constructor.setAccessible(true);
            List<Method> tests = Stream.of(constructor.getDeclaringClass().getDeclaredMethods())
                    .filter(method -> method.isAnnotationPresent(Test.class))
                    .toList();
            assertThat(tests).hasSize(5);
            List<String> failures = new ArrayList<>();
            for (Method test : tests) {
                test.setAccessible(true);
                try {
                    test.invoke(constructor.newInstance());
                } catch (InvocationTargetException e) {
                    if (!(e.getCause() instanceof AssertionError)) {
                        throw e;
                    }
                    failures.add(test.getName());
                }
            }
            return failures;
        }
    }
}
