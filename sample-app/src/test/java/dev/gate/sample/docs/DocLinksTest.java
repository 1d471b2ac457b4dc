package dev.gate.sample.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows every relative link of README.md and docs/*.md to its file, and to its heading as GitHub names it. */
class DocLinksTest {

    private static final Path PROJECT = Path.of("..");

    private static final Pattern FENCED = Pattern.compile("(?ms)^[ \\t]*```.*?^[ \\t]*```");
    private static final Pattern HEADING = Pattern.compile("(?m)^#+ +(.+)$");
    private static final Pattern LINK = Pattern.compile("]\\((?![a-z]+:)([^)#]*)(?:#([^)]*))?\\)");

    @Test
    void everyLinkInTheDocsLeadsSomewhere() throws IOException {
        List<String> broken = new ArrayList<>(brokenLinksOf(PROJECT.resolve("README.md")));
        try (Stream<Path> docs = Files.list(PROJECT.resolve("docs"))) {
            for (Path page :
                    docs.filter(file -> file.toString().endsWith(".md")).toList()) {
                broken.addAll(brokenLinksOf(page));
            }
        }

        assertThat(broken).isEmpty();
    }

    @Test
    void missingFileAndMissingHeadingAreEachNamed(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("other.md"), "## The method's `@Name`\n```sh\n# comment\n```\n");
        Path page = Files.writeString(folder.resolve("page.md"), """
                # Top
                [a](#top) [b](other.md) [c](other.md#the-methods-name) [d](https://example.com/gone)
                [e](gone.md) [f](#bottom) [g](other.md#comment)
                ```text
                [h](code.md)
                ```
                """);

        assertThat(brokenLinksOf(page))
                .containsExactly("page.md: ](gone.md)", "page.md: ](#bottom)", "page.md: ](other.md#comment)");
    }

    private static List<String> brokenLinksOf(Path page) throws IOException {
        List<String> broken = new ArrayList<>();
        Matcher link = LINK.matcher(proseOf(page));
        while (link.find()) {
            Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
            String anchor = link.group(2);
            if (!Files.exists(target) || (anchor != null && !anchorsOf(target).contains(anchor))) {
                broken.add(page.getFileName() + ": " + link.group());
            }
        }
        return broken;
    }

    private static List<String> anchorsOf(Path page) throws IOException {
        return HEADING.matcher(proseOf(page))
                .results()
                .map(heading -> heading.group(1).strip().toLowerCase(Locale.ROOT))
                .map(title -> title.replaceAll("[^\\p{L}\\p{N} _-]", "").replace(' ', '-'))
                .toList();
    }

    private static String proseOf(Path page) throws IOException {
        return FENCED.matcher(Files.readString(page)).replaceAll("");
    }
}
