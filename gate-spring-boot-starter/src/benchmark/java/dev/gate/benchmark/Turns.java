package dev.gate.benchmark;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;

/** Times two ways to one answer, which take turns, and prints the ratio of their medians. */
final class Turns {

    private Turns() {}

    static void compare(String title, int warmUp, int rounds, IntConsumer one, IntConsumer other) {
        List<IntConsumer> sides = List.of(one, other);
        long[][] nanos = new long[2][rounds];
        for (int round = 0; round < warmUp + rounds; round++) {
            for (int turn = 0; turn < 2; turn++) {
                int side = (round + turn) % 2;
                long start = System.nanoTime();
                sides.get(side).accept(round);
                if (round >= warmUp) {
                    nanos[side][round - warmUp] = System.nanoTime() - start;
                }
            }
        }
        double[] medians = Arrays.stream(nanos)
                .mapToDouble(times -> Arrays.stream(times).sorted().toArray()[rounds / 2] / 1e6)
                .toArray();
        System.out.printf(
                "%s: %.3f ms against %.3f ms, ratio %.2f%n", title, medians[0], medians[1], medians[0] / medians[1]);
    }
}
