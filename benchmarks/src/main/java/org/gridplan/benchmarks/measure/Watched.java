package org.gridplan.benchmarks.measure;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A process whose wall time, processor time and peak memory are taken. Closing it ends it. */
final class Watched implements AutoCloseable {
    private static final long POLL_MILLIS = 20;
    private static final long SECONDS_TO_STOP = 30;

    private final Path folder;
    private final long startNanos = System.nanoTime();
    private final Process process;
    private final Thread stopAtExit;
    private @Nullable Double peakMegabytes;
    private @Nullable Double processorSeconds;

    /** Starts a command, with its output and errors in files of a folder. */
    Watched(List<String> command, Path folder) throws IOException {
        this.folder = Files.createDirectories(folder);
        process = new ProcessBuilder(command)
                .redirectOutput(folder.resolve("output.txt").toFile())
                .redirectError(folder.resolve("errors.txt").toFile())
                .start();
        stopAtExit = new Thread(process::destroy);
        Runtime.getRuntime().addShutdownHook(stopAtExit);
    }

    /** Waits for the end, but not beyond some seconds since the start, and tells whether it came. */
    boolean awaitEnd(double maxSeconds) throws InterruptedException {
        while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
            readPeak();
            process.info().totalCpuDuration().ifPresent(used -> processorSeconds = used.toMillis() / 1e3);
            if (seconds() > maxSeconds) {
                return false;
            }
        }
        return true;
    }

    /** Linux keeps the high-water mark of resident memory for as long as a process lives. */
    private void readPeak() {
        try {
            for (String line : Files.readAllLines(Path.of("/proc", Long.toString(process.pid()), "status"))) {
                if (line.startsWith("VmHWM:")) {
                    peakMegabytes = Long.parseLong(line.replaceAll("\\D", "")) * 1024 / 1e6;
                }
            }
        } catch (IOException ignored) {
            // The process has just ended, or this is not Linux.
        }
    }

    @Nullable
    Double peakMegabytes() {
        readPeak();
        return peakMegabytes;
    }

    /** On all cores together, as last seen while it ran. */
    @Nullable
    Double processorSeconds() {
        return processorSeconds;
    }

    double seconds() {
        return (System.nanoTime() - startNanos) / 1e9;
    }

    int exitStatus() {
        return process.exitValue();
    }

    String output() throws IOException {
        return Files.readString(folder.resolve("output.txt"));
    }

    String errors() throws IOException {
        return Files.readString(folder.resolve("errors.txt"));
    }

    IOException failure(String what) {
        return new IOException(what + ". See " + folder.resolve("errors.txt"));
    }

    void kill() {
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() {
        process.destroy();
        process.onExit()
                .completeOnTimeout(process, SECONDS_TO_STOP, TimeUnit.SECONDS)
                .join();
        kill();
        Runtime.getRuntime().removeShutdownHook(stopAtExit);
    }
}
