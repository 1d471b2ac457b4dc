package dev.gate.sample.load;

import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.ExecutionException;

/** The throughput of a path as a share of its unchecked twin's. */
record Comparison(String checked, String unchecked) {

    private static final int SLICE = 500;
    private static final double TARGET = 0.97;
    // A check makes nothing faster.
    private static final double PLAUSIBLE = 1.05;
    // With fewer, as in CI, a ratio is mostly noise.
    private static final int TELLING_ROUNDS = 10;

    /** A round is four short slices, checked first and last or else in the middle, so that a drift hits both alike. */
    String measure(Crowd authors, int rounds) throws IOException, InterruptedException, ExecutionException {
        if (!bodyOf(checked, authors).equals(bodyOf(unchecked, authors))) {
            throw new IllegalStateException(unchecked + " no longer answers as " + checked + " does.");
        }
        for (int round = 0; round < rounds / 4; round++) {
            round(authors, checked, unchecked);
        }
        double[] ratios = new double[rounds];
        double checkedSeconds = 0;
        double uncheckedSeconds = 0;
        for (int round = 0; round < rounds; round++) {
            boolean even = round % 2 == 0;
            Seconds seconds = even ? round(authors, checked, unchecked) : round(authors, unchecked, checked);
            double withCheck = even ? seconds.outer() : seconds.inner();
            double without = even ? seconds.inner() : seconds.outer();
            ratios[round] = without / withCheck;
            checkedSeconds += withCheck;
            uncheckedSeconds += without;
        }
        return report(ratios, checkedSeconds, uncheckedSeconds);
    }

    private String report(double[] ratios, double checkedSeconds, double uncheckedSeconds) {
        int rounds = ratios.length;
        double ratio = uncheckedSeconds / checkedSeconds;
        double squares =
                Arrays.stream(ratios).map(r -> (r - ratio) * (r - ratio)).sum();
        double margin = 2 * Math.sqrt(squares / (rounds - 1) / rounds);
        if (rounds >= TELLING_ROUNDS && ratio - margin > PLAUSIBLE) {
            throw new IllegalStateException(unchecked + " is slower than " + checked + ", so it does work of its own.");
        }
        String verdict = ratio - margin >= TARGET ? "met" : ratio + margin < TARGET ? "missed" : "within the noise";
        Arrays.sort(ratios);
        return String.format(
                Locale.ROOT,
                "GET %s: %.0f requests/s, unchecked %.0f; ratio %.3f +/- %.3f (two standard errors;"
                        + " %d rounds from %.2f to %.2f, median %.3f); target %.2f %s",
                checked,
                2 * SLICE * rounds / checkedSeconds,
                2 * SLICE * rounds / uncheckedSeconds,
                ratio,
                margin,
                rounds,
                ratios[0],
                ratios[rounds - 1],
                (ratios[(rounds - 1) / 2] + ratios[rounds / 2]) / 2,
                TARGET,
                verdict);
    }

    private record Seconds(double outer, double inner) {}

    private static Seconds round(Crowd authors, String outer, String inner)
            throws InterruptedException, ExecutionException {
        double first = slice(authors, outer);
        double middle = slice(authors, inner) + slice(authors, inner);
        return new Seconds(first + slice(authors, outer), middle);
    }

    private static double slice(Crowd authors, String path) throws InterruptedException, ExecutionException {
        return authors.send(SLICE, (connection, seat) -> {
            int status = connection.get(path).status();
            if (status != 200) {
                throw new IllegalStateException("The author got " + status + " for " + path);
            }
        });
    }

    /** Without the CSRF token, which is masked anew for each page. */
    private static String bodyOf(String path, Crowd authors) throws IOException {
        return authors.at(0).get(path).body().replaceAll("name=\"_csrf\" value=\"[^\"]+\"", "");
    }
}
