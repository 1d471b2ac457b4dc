package dev.gate.spring.internal.generator;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes all of some files or none, and touches nothing that was there. */
final class NewFiles {

    private NewFiles() {}

    static void requireAbsent(Collection<Path> files) {
        for (Path file : files) {
            if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
                throw new GeneratorException(file + " already exists, so nothing was written. "
                        + "Move it away, or give the new policy another name, as a third argument.");
            }
        }
    }

    static void write(Map<Path, String> files) {
        Deque<Path> created = new ArrayDeque<>();
        try {
            for (Map.Entry<Path, String> file : files.entrySet()) {
                createFolder(file.getKey().getParent(), created);
                try (OutputStream out = Files.newOutputStream(file.getKey(), StandardOpenOption.CREATE_NEW)) {
                    created.push(file.getKey());
                    out.write(file.getValue().getBytes(UTF_8));
                }
            }
        } catch (IOException e) {
            List<Path> left = delete(created);
            throw new GeneratorException(
                    "Cannot write the policy and its test: " + e + ". "
                            + (left.isEmpty() ? "Nothing was written." : "Delete what is left over: " + left),
                    e);
        }
    }

    private static void createFolder(@Nullable Path folder, Deque<Path> created) throws IOException {
        if (folder != null && !Files.isDirectory(folder)) {
            createFolder(folder.getParent(), created);
            created.push(Files.createDirectory(folder));
        }
    }

    /** Returns those that could not be deleted. */
    private static List<Path> delete(Collection<Path> paths) {
        List<Path> left = new ArrayList<>();
        for (Path path : paths) {
            try {
                Files.deleteIfExists(path);
            } catch (IOException e) {
                left.add(path);
            }
        }
        return left;
    }
}
