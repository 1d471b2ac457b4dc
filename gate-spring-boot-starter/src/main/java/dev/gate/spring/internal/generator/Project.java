package dev.gate.spring.internal.generator;

import java.io.File;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;

/** A Maven module: the folder of its POM, the folder of its compiled classes, and the loader of all that it uses. */
record Project(Path root, Path classes, ClassLoader loader) {

    /** Goes by the class path, because under {@code -f} or {@code -pl} the working directory is another. */
    static Project of(ClassLoader loader) {
        Path classes = classPath(loader)
                .findFirst()
                .filter(Files::isDirectory)
                .orElseThrow(() -> new GeneratorException("The class path does not begin with a project's compiled "
                        + "classes. Run the command in the module that has your sources, with \"compile\" before it."))
                .toAbsolutePath()
                .normalize();
        for (Path folder = classes; folder != null; folder = folder.getParent()) {
            if (Files.isRegularFile(folder.resolve("pom.xml"))) {
                return new Project(folder, classes, loader);
            }
        }
        throw new GeneratorException("No folder above " + classes
                + " has a pom.xml. Run the command in a Maven project that builds into its own folder.");
    }

    private static Stream<Path> classPath(ClassLoader loader) {
        return loader instanceof URLClassLoader urls
                ? Arrays.stream(urls.getURLs()).map(Project::pathOf)
                : Arrays.stream(System.getProperty("java.class.path", "").split(File.pathSeparator, -1))
                        .map(Path::of);
    }

    private static Path pathOf(URL url) {
        try {
            return Path.of(url.toURI());
        } catch (URISyntaxException e) {
            throw new GeneratorException("The class path has an entry that is no file: " + url, e);
        }
    }

    /** Where a class belongs in {@code src/main} or {@code src/test}. */
    Path source(String sourceSet, String packageName, String className) {
        return root.resolve("src/" + sourceSet + "/java/" + packageName.replace('.', '/'))
                .resolve(className + ".java");
    }
}
