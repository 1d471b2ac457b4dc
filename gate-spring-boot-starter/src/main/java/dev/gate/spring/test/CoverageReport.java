package dev.gate.spring.test;

import dev.gate.internal.names.Names;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** The outcomes of all rules at one moment. */
record CoverageReport(List<Line> lines) {

    void requireNoGaps(List<String> oneSided) {
        if (lines.isEmpty()) {
            throw new AssertionError(
                    "Rule coverage: no test before this one had a gate with rules. Run all tests in one "
                            + "JVM, with this one last.");
        }
        List<String> faults = new ArrayList<>();
        for (Line line : lines) {
            boolean excused =
                    (line.allowed() || line.denied()) && oneSided.stream().anyMatch(line::isNamed);
            if (!line.isCovered() && !excused) {
                faults.add(line.signature() + " " + line.place() + ": " + line.outcome());
            }
        }
        for (String name : oneSided) {
            List<Line> named = lines.stream().filter(line -> line.isNamed(name)).toList();
            if (named.isEmpty()) {
                faults.add((Names.quote(name) + " is named as one-sided, but there is no such rule. "
                                + Names.didYouMean(
                                        name, lines.stream().map(Line::name).collect(Collectors.toSet())))
                        .strip());
            } else if (named.stream().allMatch(Line::isCovered)) {
                faults.add(
                        Names.quote(name) + " is named as one-sided, but it both allowed and denied. Remove the name.");
            }
        }
        if (!faults.isEmpty()) {
            throw new AssertionError(
                    "Rule coverage has gaps:\n" + String.join("\n", faults).indent(2)
                            + "Test each missing outcome, or pass the name of a rule that has only one to assertNoGaps(..). "
                            + "Only tests that ran before this one count.");
        }
    }

    /** A run with no rules leaves no file. */
    void writeTo(Path file) {
        if (lines.isEmpty()) {
            return;
        }
        try {
            Files.createDirectories(Objects.requireNonNull(file.getParent()));
            Files.writeString(file, text());
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot write the rule coverage to " + file, e);
        }
    }

    String text() {
        int width =
                lines.stream().mapToInt(line -> line.signature().length()).max().orElse(1);
        String row = "%-18s  %-" + width + "s  %s\n";
        long covered = lines.stream().filter(Line::isCovered).count();
        return "Gate rule coverage, format 1\n"
                + covered + " of " + lines.size() + " rules were seen both to allow and to deny.\n\n"
                + lines.stream()
                        .map(line -> row.formatted(line.outcome(), line.signature(), line.place()))
                        .collect(Collectors.joining());
    }

    record Line(String name, String signature, String place, boolean allowed, boolean denied) {

        boolean isCovered() {
            return allowed && denied;
        }

        boolean isNamed(String given) {
            return given.equals(signature) || Names.camel(given).equals(Names.camel(name));
        }

        String outcome() {
            if (allowed) {
                return denied ? "allowed and denied" : "never denied";
            }
            return denied ? "never allowed" : "never answered";
        }
    }
}
