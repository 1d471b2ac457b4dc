package dev.gate.sample;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The sample in a JVM of its own, on a free loopback port. It needs nothing but the JDK. */
public final class SampleProcess implements AutoCloseable {

    private static final Pattern READY = Pattern.compile("Inkwell is at http://localhost:(\\d+)/");
    private static final Duration LONGEST_START = Duration.ofMinutes(4);

    private final Path log;
    private final Process process;
    private URI site;

    /** Returns at once. The arguments are those of the {@code java} command. */
    public SampleProcess(Path log, Map<String, String> variables, List<String> arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(jdkTool("java")));
        command.addAll(arguments);
        command.addAll(List.of("--server.address=127.0.0.1", "--server.port=0"));
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
        // A developer's own settings must not point it at their database.
        builder.environment().keySet().removeIf(name -> name.matches("(SPRING|SERVER|GATE|APP)_.*"));
        builder.environment().putAll(variables);
        this.log = log;
        this.process = builder.start();
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
    }

    public static String jdkTool(String name) {
        return Path.of(System.getProperty("java.home"), "bin", name).toString();
    }

    /** Waits until it serves. */
    public URI site() throws IOException, InterruptedException {
        Instant deadline = Instant.now().plus(LONGEST_START);
        while (site == null) {
            String output = Files.readString(log, ISO_8859_1);
            Matcher ready = READY.matcher(output);
            if (ready.find()) {
                site = URI.create("http://127.0.0.1:" + ready.group(1));
            } else if (process.isAlive() && Instant.now().isBefore(deadline)) {
                Thread.sleep(200);
            } else {
                throw new IllegalStateException("The sample did not start:\n" + output);
            }
        }
        return site;
    }

    public long pid() {
        return process.pid();
    }

    /** Kills it, so that it saves nothing on the way out. */
    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
