package dev.gate.spring.internal.generator;

import static java.util.stream.Collectors.joining;

import dev.gate.internal.names.Names;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;

/** From the command's arguments to the two files. */
public final class PolicyCommand {

    private PolicyCommand() {}

    /** Works on the project whose classes come first in the loader, and returns what to tell the user. */
    public static String run(List<String> arguments, ClassLoader loader) {
        if (arguments.size() < 2 || arguments.size() > 3) {
            throw new GeneratorException("Name the model, the user class and, if you like, the policy: "
                    + "\"-Dexec.args=Post User\" or \"-Dexec.args=Post User ArticlePolicy\".");
        }
        return run(arguments, Project.of(loader));
    }

    static String run(List<String> arguments, Project project) {
        ProjectClasses classes = new ProjectClasses(project);
        Class<?> model = classes.find("model", arguments.get(0));
        Class<?> user = classes.find("user class", arguments.get(1));
        String name = arguments.size() > 2 ? validName(arguments.get(2)) : nestedName(model) + "Policy";
        String packageName = packageFor(model, user, classes);

        PolicySources sources = new PolicySources(packageName, name, model, user);
        Map<Path, String> files = new LinkedHashMap<>();
        files.put(project.source("main", packageName, name), sources.policy());
        files.put(project.source("test", packageName, name + "Test"), sources.test());

        NewFiles.requireAbsent(files.keySet());
        requireUnused(name, classes);
        NewFiles.write(files);
        return files.keySet().stream()
                .map(file -> "Wrote " + project.root().relativize(file))
                .collect(joining(System.lineSeparator()));
    }

    private static String validName(String name) {
        if (!SourceVersion.isIdentifier(name) || !Character.isUpperCase(name.codePointAt(0))) {
            throw new GeneratorException(Names.quote(name)
                    + " cannot name the policy. Give a simple class name with a capital, such as ArticlePolicy.");
        }
        return name;
    }

    private static String nestedName(Class<?> type) {
        Class<?> outer = type.getEnclosingClass();
        return (outer == null ? "" : nestedName(outer)) + type.getSimpleName();
    }

    /** Only the project's own packages qualify, since component scanning has to find the policy. */
    private static String packageFor(Class<?> model, Class<?> user, ProjectClasses classes) {
        return Stream.concat(
                        Stream.of(model, user).filter(classes::contains).map(Class::getPackageName),
                        classes.topPackage().stream())
                .filter(name -> Visibility.reaches(name, model) && Visibility.reaches(name, user))
                .findFirst()
                .orElseThrow(() -> new GeneratorException("No package of this project can see both "
                        + model.getCanonicalName() + " and " + user.getCanonicalName()
                        + ", so a policy would not compile. Make them public."));
    }

    /** Spring names a component by its simple name, so a namesake in any package could stop start-up. */
    private static void requireUnused(String name, ProjectClasses classes) {
        List<String> namesakes = classes.topLevelNamed(name);
        if (!namesakes.isEmpty()) {
            throw new GeneratorException("The project already has " + String.join(" and ", namesakes)
                    + ". Give the new policy another name, as a third argument.");
        }
    }
}
