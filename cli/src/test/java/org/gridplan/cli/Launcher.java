package org.gridplan.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Starts the packaged command, or any other program, as a process whose output is kept in files. */
public final class Launcher implements AutoCloseable {
    public static final Path ROOT =
            Path.of(System.getProperty("gridplan.root")).toAbsolutePath().normalize();
    public static final Path TOWN54 = ROOT.resolve("examples/town54");
    public static final Duration PATIENCE = Duration.ofMinutes(5);

    private final Process process;
    private final Path out;
    private final Path err;

    /** How a process ended. */
    public record Outcome(int status, String out, String err) {}

    private Launcher(ProcessBuilder builder) throws IOException {
        Path logs = Files.createDirectories(ROOT.resolve("cli/target/process-logs"));
        out = Files.createTempFile(logs, "", ".out");
        err = Path.of(out.toString().replaceAll("out$", "err"));
        process =
                builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    }

    /** Runs the command to its end. */
    public static Outcome run(Object... arguments) {
        try (Launcher running = start(Map.of(), arguments)) {
            return running.outcome();
        }
    }

    /** Starts the command as it is built, without building it again. */
    public static Launcher start(Map<String, String> environment, Object... arguments) {
        Map<String, String> all = new HashMap<>(environment);
        all.put("GRIDPLAN_HOME", ROOT.toString());
        all.put("GRIDPLAN_LIB", ROOT.resolve("cli/target/app").toString());
        return startProgram(ROOT, all, ROOT.resolve("cli/src/main/dist/bin/gridplan"), arguments);
    }

    public static Launcher startProgram(
            Path folder, Map<String, String> environment, Object program, Object... arguments) {
        ProcessBuilder builder = new ProcessBuilder(Stream.concat(Stream.of(program), Stream.of(arguments))
                        .map(Object::toString)
                        .toList())
                .directory(folder.toFile());
        builder.environment().putAll(environment);
        try {
            return new Launcher(builder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Waits for the process to end. */
    public Outcome outcome() {
        await().atMost(PATIENCE).pollInterval(Duration.ofMillis(50)).until(() -> !process.isAlive());
        return new Outcome(process.exitValue(), read(out), read(err));
    }

    /** Waits until the process has printed a match, on either stream. */
    public Matcher awaitOutput(String regex) {
        Pattern pattern = Pattern.compile(regex);
        await().atMost(PATIENCE)
                .pollInterval(Duration.ofMillis(50))
                .until(() -> !process.isAlive() || pattern.matcher(output()).find());
        Matcher matcher = pattern.matcher(output());
        assertThat(matcher.find()).as("'%s' in%n%s", regex, output()).isTrue();
        return matcher;
    }

    /** Both streams so far. */
    public String output() {
        return read(out) + read(err);
    }

    public boolean alive() {
        return process.isAlive();
    }

    /** Sends the signal of a plain {@code kill}, which the command takes as it takes Ctrl-C. */
    public void terminate() {
        process.toHandle().destroy();
    }

    /** As {@code kill -NAME}. */
    public void signal(String name) {
        try (Launcher kill = startProgram(ROOT, Map.of(), "sh", "-c", "kill -" + name + " " + process.pid())) {
            assertThat(kill.outcome().status()).as(kill::output).isZero();
        }
    }

    /** As {@code kill -9}. */
    public void kill() {
        process.toHandle().destroyForcibly();
        process.onExit().join();
    }

    @Override
    public void close() {
        kill();
    }

    private static String read(Path file) {
        try {
            return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
