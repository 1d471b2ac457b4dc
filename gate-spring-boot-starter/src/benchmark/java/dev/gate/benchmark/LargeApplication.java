package dev.gate.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.springframework.util.ClassUtils;

/**
 * An application with many models. Each has a policy of eight abilities and a service of five guarded methods, the
 * service once with {@code @Authorize} and once with {@code @PreAuthorize}. It is written and compiled before the run.
 */
final class LargeApplication {

    static final int MODELS = 200;
    static final List<String> ABILITIES =
            List.of("view", "update", "delete", "publish", "archive", "restore", "share", "export");

    private static final int GUARDED_METHODS = 5;

    private LargeApplication() {}

    static void compileInto(Path folder) throws IOException {
        StringBuilder source = new StringBuilder("""
                package large;
                import dev.gate.benchmark.Blog.Author;
                import dev.gate.spring.Authorize;
                import dev.gate.spring.Policy;
                import java.util.List;
                import java.util.function.BiPredicate;
                import org.springframework.security.access.prepost.PreAuthorize;
                import org.springframework.stereotype.Component;
                public class App {
                """);
        for (int i = 0; i < MODELS; i++) {
            List<String> guarded = ABILITIES.subList(0, GUARDED_METHODS);
            source.append("""
                    public record Model$(long authorId) {}
                    @Policy(Model$.class) @Component("policy$") public static class Policy$ { %s }
                    public static class Gate$ { %s }
                    public static class Pre$ { %s }
                    public static class Invokers$ {
                        public static List<BiPredicate<Author, Model$>> of(Policy$ policy) { return List.of(%s); }
                    }
                    """.formatted(
                            each(
                                    ABILITIES,
                                    "public boolean %1$s(Author user, Model$ model) { return model.authorId() == user.getId(); }",
                                    " "),
                            each(guarded, "@Authorize(\"%1$s\") public void %1$s(Model$ model) {}", " "),
                            each(
                                    guarded,
                                    "@PreAuthorize(\"@policy$.%1$s(principal, #model)\") public void %1$s(Model$ model) {}",
                                    " "),
                            each(ABILITIES, "policy::%1$s", ", "))
                    .replace("$", Integer.toString(i)));
        }
        Path file = Files.writeString(Files.createDirectories(folder).resolve("App.java"), source.append('}'));
        Blog.require(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-parameters", "-proc:none", "-d", folder.toString(), file.toString())
                == 0);
    }

    private static String each(List<String> abilities, String template, String separator) {
        return abilities.stream().map(template::formatted).collect(Collectors.joining(separator));
    }

    static Class<?> type(String kind, int number) {
        return ClassUtils.resolveClassName("large.App$" + kind + number, LargeApplication.class.getClassLoader());
    }

    static Class<?>[] types(int models, String... kinds) {
        return Stream.of(kinds)
                .flatMap(kind -> IntStream.range(0, models).mapToObj(i -> type(kind, i)))
                .toArray(Class<?>[]::new);
    }

    static Object model(int number, Blog.Author author) throws ReflectiveOperationException {
        return type("Model", number).getConstructor(long.class).newInstance(author.getId());
    }
}
