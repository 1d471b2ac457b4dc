package dev.gate.sample.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gate.sample.SampleProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The run that {@code sample-app/load} starts. It fails on a wrong status or a heap that grows. */
public final class Load {

    private static final List<String> TWINS = List.of(
            "dev/gate/sample/posts/UncheckedApi.class",
            "dev/gate/sample/posts/UncheckedPage.class",
            "dev/gate/sample/posts/UncheckedLookup.class");
    private static final Pattern LIVE_BYTES = Pattern.compile("(?m)^Total\\s+\\d+\\s+(\\d+)");
    // Newer JDKs list the gaps that the collector has left, as arrays of this type.
    private static final Pattern FILLER_BYTES = Pattern.compile("(\\d+)\\s+\\[Ljdk.internal.vm.FillerElement;");
    private static final double MB = 1024 * 1024;

    /** Over 100,000 requests, about 20 bytes for each. */
    private static final double MOST_GROWTH_MB = 2;

    private static final int WARM_UP = 10_000;
    private static final int LOGOUTS = 20;

    /** Far fewer connections than callers, so that requests which need two at once wait for each other until they fail. */
    private static final List<String> SMALL_POOL =
            List.of("--spring.jpa.open-in-view=true", "--spring.datasource.hikari.maximum-pool-size=2");

    private static final List<Comparison> COMPARISONS =
            List.of(new Comparison("/api/posts/1", "/api/twins/1"), new Comparison("/posts/1/edit", "/posts/1/twin"));

    private Load() {}

    /** Takes the sample's jar, the number of mixed requests, and the number of rounds for each comparison. */
    public static void main(String[] args) throws IOException, InterruptedException, ExecutionException {
        int requests = Integer.parseInt(args[1]);
        int rounds = Integer.parseInt(args[2]);
        if (requests < 1 || rounds < 0 || rounds == 1) {
            throw new IllegalArgumentException("Give 1 request or more, and either no rounds or 2 or more.");
        }
        boolean virtual = Runtime.version().feature() >= 21;
        say(
                "JDK %s, %s threads, %d cores, %d connections",
                Runtime.version(),
                virtual ? "virtual" : "platform",
                Runtime.getRuntime().availableProcessors(),
                Crowd.SIZE);

        Path jar = Path.of(args[0]).toAbsolutePath();
        Path folder = jar.resolveSibling("load");
        // Before the figures are taken, and with its process gone by then.
        try (SampleProcess sample = start(jar, folder, "small-pool.log", virtual, SMALL_POOL);
                Crowd mixed = Mix.signIn(sample.site())) {
            Mix mix = new Mix();
            int some = Math.min(requests, WARM_UP);
            mixed.send(some, mix);
            report("%,d mixed requests with open-in-view and a pool of two".formatted(some), mix.wrong());
            raceLogouts(sample);
        }
        try (SampleProcess sample = start(jar, folder, "sample.log", virtual, List.of());
                Crowd mixed = Mix.signIn(sample.site())) {
            raceLogouts(sample);
            drive(sample, mixed, requests, folder);
            if (rounds > 0) {
                compare(mixed.at(0), rounds);
            }
        }
    }

    /** The jar as it is shipped, with the twins beside it on the class path. */
    private static SampleProcess start(Path jar, Path folder, String log, boolean virtual, List<String> settings)
            throws IOException {
        for (String twin : TWINS) {
            Path copy = folder.resolve("classes").resolve(twin);
            Files.createDirectories(copy.getParent());
            try (var bytes = Load.class.getResourceAsStream("/" + twin)) {
                Files.copy(bytes, copy, StandardCopyOption.REPLACE_EXISTING);
            }
        }
        List<String> arguments = new ArrayList<>(List.of(
                "-Xms256m",
                "-Xmx256m",
                "-XX:+UseParallelGC",
                "-XX:+ExitOnOutOfMemoryError",
                "-Dloader.path=" + folder.resolve("classes"),
                "-cp",
                jar.toString(),
                "org.springframework.boot.loader.launch.PropertiesLauncher",
                "--spring.profiles.active=load",
                "--gate.guards.api.permit=GET /api/twins/**,GET /api/posts/**",
                "--spring.threads.virtual.enabled=" + virtual,
                "--server.tomcat.max-keep-alive-requests=-1",
                "--server.tomcat.keep-alive-timeout=10m"));
        arguments.addAll(settings);
        return new SampleProcess(folder.resolve(log), Map.of(), arguments);
    }

    private static void raceLogouts(SampleProcess sample) throws IOException, InterruptedException, ExecutionException {
        report(
                LOGOUTS + " logouts of a remembered user among her other requests",
                LogoutRace.run(sample.site(), LOGOUTS));
    }

    private static void report(String what, Map<String, Integer> wrong) {
        say(
                "%s: %d wrong",
                what, wrong.values().stream().mapToInt(Integer::intValue).sum());
        if (!wrong.isEmpty()) {
            throw new IllegalStateException("Wrong answers: " + wrong);
        }
    }

    private static void drive(SampleProcess sample, Crowd mixed, int requests, Path folder)
            throws IOException, InterruptedException, ExecutionException {
        Mix mix = new Mix();
        mixed.send(WARM_UP, mix);
        mixed.sendAllAtOnce();
        double before = liveHeap(sample, folder.resolve("heap-before.txt"));
        double seconds = mixed.send(requests, mix);
        double after = liveHeap(sample, folder.resolve("heap-after.txt"));

        int wrong = mix.wrong().values().stream().mapToInt(Integer::intValue).sum();
        say(
                "%,d mixed requests after %,d to warm up: %d wrong, %.0f requests/s, slowest answer %.1f s",
                requests, WARM_UP, wrong, requests / seconds, mix.slowestSeconds());
        say("Heap after a full collection: %.1f MB before, %.1f MB after", before, after);
        if (wrong > 0) {
            throw new IllegalStateException("Wrong answers: " + mix.wrong());
        }
        if (after - before > MOST_GROWTH_MB) {
            throw new IllegalStateException("The heap grew too much. Its histograms are in " + folder);
        }
    }

    private static void compare(Connection author, int rounds)
            throws IOException, InterruptedException, ExecutionException {
        List<Connection> connections = new ArrayList<>();
        while (connections.size() < Crowd.SIZE) {
            connections.add(author.another());
        }
        try (Crowd authors = new Crowd(connections)) {
            for (Comparison comparison : COMPARISONS) {
                System.out.println(comparison.measure(authors, rounds));
            }
        }
    }

    /** In MB. The histogram follows a full collection. */
    private static double liveHeap(SampleProcess sample, Path report) throws IOException {
        Process jcmd = new ProcessBuilder(
                        SampleProcess.jdkTool("jcmd"), Long.toString(sample.pid()), "GC.class_histogram")
                .redirectErrorStream(true)
                .start();
        String histogram = new String(jcmd.getInputStream().readAllBytes(), UTF_8);
        Files.writeString(report, histogram);
        Matcher total = LIVE_BYTES.matcher(histogram);
        if (!total.find()) {
            throw new IllegalStateException("jcmd gave no total:\n" + histogram);
        }
        Matcher filler = FILLER_BYTES.matcher(histogram);
        return (Long.parseLong(total.group(1)) - (filler.find() ? Long.parseLong(filler.group(1)) : 0)) / MB;
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation's library is not on the class path.
    private static void say(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
