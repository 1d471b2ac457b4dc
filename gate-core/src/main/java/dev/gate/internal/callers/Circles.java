package dev.gate.internal.callers;

import dev.gate.internal.arguments.Arguments;
import dev.gate.internal.names.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds rules that ask each other without end. A circle goes round and round, so it is enough to watch the checks that
 * are nested deeply, and the others pay nothing.
 */
final class Circles {

    /** So many checks may be under way on a thread before one is watched. */
    static final int UNWATCHED = 24;

    private static final int MOST_NAMED = 8;

    private final List<OpenCheck> open = new ArrayList<>();

    /** Notes the check at this depth, in place of those that have ended. Throws if it is under way already. */
    void enter(int depth, OpenCheck question) {
        open.subList(depth - UNWATCHED, open.size()).clear();
        // One repeat may be meant, as by a hook that asks once more and keeps itself out the second time.
        int[] earlier = IntStream.range(0, open.size())
                .filter(i -> open.get(i).isSame(question))
                .toArray();
        if (earlier.length > 1) {
            throw new IllegalStateException("Rules ask each other in a circle: "
                    + describe(open.subList(earlier[1], open.size()))
                    + ". Let one of them answer without asking the gate, or end the circle in the data."
                    + " For a condition over a tree, use Subqueries.reachable(..).");
        }
        open.add(question);
    }

    /** Models that are loaded anew in each round never repeat, and no fixed limit would suit every honest chain. */
    IllegalStateException overflow(StackOverflowError error) {
        return new IllegalStateException(
                "Checks were nested until the stack ran out, most likely in a circle: " + describe(open)
                        + ". Let one of them answer without asking the gate, or end the circle in the data.",
                error);
    }

    private static String describe(List<OpenCheck> circle) {
        List<String> names = circle.stream().map(OpenCheck::text).distinct().toList();
        return Stream.concat(
                        names.stream().limit(MOST_NAMED),
                        names.size() > MOST_NAMED
                                ? Stream.of("others")
                                : names.stream().limit(1))
                .collect(Collectors.joining(" asks "));
    }

    /** A check or a scope that is under way. */
    record OpenCheck(
            @Nullable Object user, String ability, @Nullable Object given, boolean isScope) {

        // By identity: an entity's equals may load its relations, or take all unsaved rows for one.
        private boolean isSame(OpenCheck other) {
            return user == other.user
                    && isScope == other.isScope
                    && ability.equals(other.ability)
                    && Arguments.count(given) == Arguments.count(other.given)
                    && IntStream.range(0, Arguments.count(given))
                            .allMatch(i -> Arguments.at(given, i) == Arguments.at(other.given, i));
        }

        private String text() {
            Class<?> model = Arguments.modelType(given);
            return (isScope ? "the scope of " : "")
                    + Names.quote(Names.camel(ability))
                    + (model == null ? "" : " on " + Names.of(model));
        }
    }
}
