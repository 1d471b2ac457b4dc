package dev.gate.sample.docs;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A fenced Java block of a Markdown page. {@code line} is where its code begins. */
record Block(String page, int line, String code) {

    // A fence that is never closed runs to the end of the page, as it does when the page is rendered.
    private static final Pattern FENCED =
            Pattern.compile("^[ \\t]*```java\\b[^\\n]*\\n(.*?)(?:^[ \\t]*```|\\z)", Pattern.MULTILINE | Pattern.DOTALL);

    static List<Block> allIn(String page, String markdown) {
        List<Block> blocks = new ArrayList<>();
        Matcher fenced = FENCED.matcher(markdown);
        while (fenced.find()) {
            int line = (int) markdown.substring(0, fenced.start(1)).lines().count() + 1;
            blocks.add(new Block(page, line, fenced.group(1)));
        }
        return blocks;
    }
}
