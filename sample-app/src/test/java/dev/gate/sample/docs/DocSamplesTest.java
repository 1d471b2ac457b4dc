package dev.gate.sample.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Compiles every {@code ```java} block of README.md and docs/*.md against the test class path. Nothing is run. A
 * failure names the page and the line. The tutorials are left to {@code .ci/installed}, which builds and runs them.
 *
 * <p>A block is one of these:
 *
 * <ul>
 *   <li>whole types, class members (fields and methods), or a mix of the two;
 *   <li>statements, which may throw anything and may return a value;
 *   <li>calls that begin with a dot, which continue {@code builder}.
 * </ul>
 *
 * <p>Methods and loose statements need a block each. A body may be left out as <code>{ ... }</code>. Fence what is not
 * meant to compile, such as a list of signatures, as {@code ```text}.
 *
 * <p>Without declaring them, a block can use:
 *
 * <ul>
 *   <li>all public {@code dev.gate} packages;
 *   <li>the imports, the types ({@code User}, {@code Post}, {@code PostRepository}, ...) and the variables
 *       ({@code gate}, {@code builder}, {@code user}, {@code post}, ...) of src/test/resources/docs/Fixtures.java. Add
 *       to that file what a page needs;
 *   <li>the types that earlier blocks of its page declare.
 * </ul>
 *
 * <p>A block may begin with imports of its own. Those, and the types that a page declares, hide a fixture of the same
 * name: to use Spring's {@code @Order}, import it.
 *
 * <p>Run it with {@code mvn -Dquick -pl sample-app -am test -Dtest=DocSamplesTest}.
 */
class DocSamplesTest {

    private static final Path PROJECT = Path.of("..");

    @Test
    void everyJavaBlockInTheDocsCompiles() throws IOException {
        List<Block> blocks = new ArrayList<>();
        try (Stream<Path> docs = Files.list(PROJECT.resolve("docs"));
                Stream<Path> root = Files.list(PROJECT)) {
            for (Path page : Stream.concat(root, docs).sorted().toList()) {
                String name = page.getFileName().toString();
                if (name.endsWith(".md") && !name.startsWith("tutorial")) {
                    blocks.addAll(Block.allIn(PROJECT.relativize(page).toString(), Files.readString(page)));
                }
            }
        }

        List<String> errors = new BlockCompiler().errorsIn(blocks);

        assertThat(blocks).isNotEmpty();
        assertThat(errors)
                .withFailMessage(() -> "\n" + String.join("\n", errors))
                .isEmpty();
    }

    @Test
    void everyShapeOfBlockCompilesAndEachFaultNamesItsPageAndLine() throws IOException {
        String page = """
                ```java
                @Policy(Order.class)
                class Refunds { public boolean refund(User user, Order order) { ... } }
                ```
                ```java
                import java.util.zip.CRC32;

                long checksum() { return new CRC32().getValue(); }
                ```
                  ```java
                  gate.authorize("refund", order);
                  new Refunds().refund(user, order);
                  ```
                ```java
                .define("write", User.class, user -> true) // a comment
                ```
                ```text
                not Java
                ```
                ```java
                gate.allows("update", post);
                gate.permits("update", post);
                ```
                ```java
                boolean broken() {
                    return true
                }
                ```
                """;

        assertThat(new BlockCompiler().errorsIn(Block.allIn("page.md", page)))
                .satisfiesExactlyInAnyOrder(
                        error -> assertThat(error).startsWith("page.md:22: ").contains("permits"),
                        error -> assertThat(error).startsWith("page.md:26: ").contains("';' expected"));
    }
}
