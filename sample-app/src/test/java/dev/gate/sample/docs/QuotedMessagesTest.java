package dev.gate.sample.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Holds the messages that a page quotes to the strings in Gate's source, since people search the page for them. A quote
 * is a block quote, whose words in italics vary, or code in the first column of a table headed "The ... says".
 */
class QuotedMessagesTest {

    private static final Path PROJECT = Path.of("..");

    private static final Pattern BLOCK_QUOTE = Pattern.compile("(?m)(?:^> .*\\n)+");
    private static final Pattern TABLE = Pattern.compile("(?m)^\\| The \\w+ says \\|.*\\n((?:\\|.*\\n)+)");
    private static final Pattern CODE = Pattern.compile("`([^`]+)`");

    /** Comments and characters match too, so that a quotation mark in one does not start a string. */
    private static final Pattern TOKEN =
            Pattern.compile("//.*|(?s:/\\*.*?\\*/)|'\\\\?.'|\"((?:[^\"\\\\\\n]++|\\\\.)*+)\"");

    private static final List<String> STRINGS = new ArrayList<>();

    @BeforeAll
    static void readTheSource() throws IOException {
        for (String module : List.of("gate-core", "gate-spring-boot-starter")) {
            try (Stream<Path> files = Files.walk(PROJECT.resolve(module).resolve("src/main/java"))) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    STRINGS.addAll(stringsIn(Files.readString(file)));
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"troubleshooting.md", "warnings.md", "upgrading.md"})
    void everyQuotedMessageIsInTheSource(String page) throws IOException {
        List<String> quotes = quotesIn(Files.readString(PROJECT.resolve("docs").resolve(page)));

        assertThat(quotes).isNotEmpty();
        assertThat(quotes)
                .filteredOn(quote -> STRINGS.stream().noneMatch(string -> string.contains(quote)))
                .as("words that no message has")
                .isEmpty();
    }

    @Test
    void quoteIsTheFixedWordsOfABlockQuoteOrOfAFirstColumn() {
        assertThat(quotesIn("""
                > *Post.edit(..)*: is not
                > open to *"bob"*. Ask again.

                | The log says | Fix |
                |---|---|
                | `has no key` or `is late` | Set `key` |

                | Key | Meaning |
                |---|---|
                | `paths` | None |
                """)).containsExactly("is not open to", "Ask again", "has no key", "is late");
    }

    @Test
    void stringIsJoinedAcrossLinesAndNoCommentIsOne() {
        assertThat(stringsIn("""
                // It says "gone".
                fail('"' + name + " is not "
                        + "here.\\nAdd it.");
                """)).containsExactly(" is not here. Add it.");
    }

    private static List<String> quotesIn(String page) {
        Stream<String> blocks = BLOCK_QUOTE
                .matcher(page)
                .results()
                .map(block -> block.group().replaceAll("(?m)^> ", "").replace('\n', ' '))
                .flatMap(text -> Stream.of(text.split("\\*[^*]+\\*", -1)))
                .map(words -> words.replaceAll("^[\\s.,:?]+|[\\s.,:?]+$", ""))
                .filter(words -> !words.isEmpty());
        Stream<String> cells = TABLE.matcher(page)
                .results()
                .flatMap(table -> table.group(1).lines())
                .flatMap(row ->
                        CODE.matcher(row.substring(0, row.indexOf('|', 1))).results())
                .map(code -> code.group(1));
        return Stream.concat(blocks, cells).toList();
    }

    private static List<String> stringsIn(String source) {
        return TOKEN.matcher(source.replaceAll("(?<![\\\\'])\"\\s*\\+\\s*\"", ""))
                .results()
                .filter(token -> token.group(1) != null)
                .map(MatchResult::group)
                .map(literal -> literal.substring(1, literal.length() - 1).replace("\\n", " "))
                .toList();
    }
}
