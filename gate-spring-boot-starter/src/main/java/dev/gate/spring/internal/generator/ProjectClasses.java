package dev.gate.spring.internal.generator;

import static java.util.stream.Collectors.joining;

import dev.gate.internal.names.Names;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;

/** Finds a class by what the user typed. No class is initialized, so none of the application's code runs. */
final class ProjectClasses {

    private static final String EXTENSION = ".class";
    private static final Pattern UNNAMEABLE = Pattern.compile("\\$\\d|-");

    private final ClassLoader loader;
    private final List<String> binaryNames;

    ProjectClasses(Project project) {
        loader = project.loader();
        try (Stream<Path> files = Files.walk(project.classes())) {
            binaryNames = files.filter(file -> file.toString().endsWith(EXTENSION))
                    .map(file -> binaryName(project.classes().relativize(file)))
                    .filter(name -> !UNNAMEABLE.matcher(name).find())
                    .sorted()
                    .toList();
        } catch (IOException | UncheckedIOException e) {
            throw new GeneratorException("Cannot read the classes in " + project.classes() + ": " + e, e);
        }
    }

    private static String binaryName(Path file) {
        String name = file.toString().replace(file.getFileSystem().getSeparator(), ".");
        return name.substring(0, name.length() - EXTENSION.length());
    }

    /** A full name may be a library's class. Anything shorter must be the end of one name in the project. */
    Class<?> find(String role, String typed) {
        String name = className(typed);
        List<String> matches = binaryNames.stream()
                .filter(known -> dotted(known).equals(dotted(name)))
                .toList();
        if (matches.isEmpty()) {
            matches = binaryNames.stream()
                    .filter(known -> dotted(known).endsWith("." + dotted(name)))
                    .toList();
        }
        if (matches.size() > 1) {
            throw new GeneratorException("The " + role + " " + Names.quote(typed) + " could be "
                    + matches.stream().map(ProjectClasses::dotted).collect(joining(" or "))
                    + ". Give its full name.");
        }
        return load(matches.isEmpty() ? name : matches.get(0))
                .filter(type -> type.getCanonicalName() != null)
                .orElseThrow(() -> new GeneratorException("Cannot find the " + role + " " + Names.quote(typed) + ". "
                        + suggestion(dotted(name)) + "A class from a library or another module needs its full name."));
    }

    /** A shell completes paths, so the path of a source file will do, with either kind of slash. */
    private static String className(String typed) {
        String path = typed.replace('\\', '/');
        return path.replaceFirst("^(.*/)?src/main/java/", "")
                .replaceFirst("\\.(java|class)$", "")
                .replace('/', '.');
    }

    private Optional<Class<?>> load(String binaryName) {
        try {
            return Optional.of(Class.forName(binaryName, false, loader));
        } catch (ClassNotFoundException e) {
            int dot = binaryName.lastIndexOf('.');
            return dot < 0
                    ? Optional.empty()
                    : load(binaryName.substring(0, dot) + "$" + binaryName.substring(dot + 1));
        } catch (LinkageError e) {
            if (!binaryNames.contains(binaryName)
                    && String.valueOf(e.getMessage()).contains("wrong name")) {
                // A file system that ignores case has found Post.class for "post".
                return Optional.empty();
            }
            throw unloadable(binaryName, e);
        }
    }

    static GeneratorException unloadable(String binaryName, LinkageError cause) {
        return new GeneratorException(
                "Cannot load " + binaryName + ": " + cause
                        + ". If it needs a \"provided\" library, add \"-Dexec.classpathScope=compile\".",
                cause);
    }

    /** Goes by the last part first, which also finds a class that was sought in the wrong package. */
    private String suggestion(String name) {
        List<String> simpleNames =
                binaryNames.stream().map(ProjectClasses::simple).toList();
        String typed = simple(name);
        return (simpleNames.contains(typed) ? Optional.of(typed) : Names.nearest(typed, simpleNames))
                .map(near -> binaryNames.stream()
                        .filter(known -> simple(known).equals(near))
                        .map(ProjectClasses::dotted)
                        .collect(joining(" or ", "Did you mean ", "? ")))
                .orElse("");
    }

    boolean contains(Class<?> type) {
        return binaryNames.contains(type.getName());
    }

    List<String> topLevelNamed(String simpleName) {
        return binaryNames.stream()
                .filter(known -> known.equals(simpleName) || known.endsWith("." + simpleName))
                .toList();
    }

    /** The shallowest named package that has a class, which by Spring Boot's convention is the application's. */
    Optional<String> topPackage() {
        return binaryNames.stream()
                .map(ClassUtils::getPackageName)
                .min(Comparator.comparingLong(name -> name.isEmpty()
                        ? Long.MAX_VALUE
                        : name.chars().filter(c -> c == '.').count()));
    }

    private static String dotted(String binaryName) {
        return binaryName.replace('$', '.');
    }

    private static String simple(String binaryName) {
        return StringUtils.unqualify(dotted(binaryName));
    }
}
