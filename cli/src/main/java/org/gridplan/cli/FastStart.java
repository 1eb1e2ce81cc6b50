package org.gridplan.cli;

import com.sun.jna.Platform;
import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.gridplan.cli.console.Messages;
import org.gridplan.cli.stack.ScratchFolder;

/**
 * Fills the folder from which the launcher starts quickly: the native solvers unpacked, and a class-data sharing archive
 * of the classes that a short plan loads. It is run once for each build and JVM. What fails is done without.
 */
public final class FastStart {
    private static final Duration STEP_LIMIT = Duration.ofMinutes(3);

    private final Path cache;
    private final Path jar = Path.of(System.getProperty("java.class.path"));

    private FastStart(Path cache) {
        this.cache = cache;
    }

    /** Takes the folder, and a study to plan. */
    public static void main(String[] arguments) throws InterruptedException {
        try {
            new FastStart(Path.of(arguments[0])).prepare(arguments[1]);
        } catch (IOException e) {
            System.err.println("warning: gridplan will start slowly: " + Messages.describe(e));
        }
    }

    private void prepare(String study) throws IOException, InterruptedException {
        try (FileChannel lock =
                FileChannel.open(cache.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            lock.lock();
            Path ready = cache.resolve("ready");
            if (Files.exists(ready)
                    && Files.getLastModifiedTime(ready).compareTo(Files.getLastModifiedTime(jar)) >= 0) {
                return;
            }
            System.err.println("Preparing this installation for quick starts. This is done once.");
            Path work = cache.resolve("work");
            ScratchFolder.remove(work);
            Files.createDirectories(work);
            unpackNatives(work, "ortools-" + Platform.RESOURCE_PREFIX + "/");
            unpackNatives(work, "com/sun/jna/" + Platform.RESOURCE_PREFIX + "/");
            archiveClasses(work, study);
            ScratchFolder.remove(work);
            Files.writeString(ready, "");
            if (Files.getLastModifiedTime(ready).compareTo(Files.getLastModifiedTime(jar)) < 0) {
                Files.setLastModifiedTime(ready, Files.getLastModifiedTime(jar));
            }
        }
    }

    /** OR-Tools and JNA look on the library path first, and otherwise unpack these anew in every process. */
    private void unpackNatives(Path work, String folder) throws IOException {
        URL found = FastStart.class.getClassLoader().getResource(folder);
        if (found == null || !(found.openConnection() instanceof JarURLConnection connection)) {
            return;
        }
        Path natives = Files.createDirectories(cache.resolve("native"));
        JarFile archive = connection.getJarFile();
        for (JarEntry entry : Collections.list(archive.entries())) {
            if (entry.getName().startsWith(folder) && !entry.isDirectory()) {
                Path file = work.resolve(Path.of(entry.getName()).getFileName());
                try (InputStream content = archive.getInputStream(entry)) {
                    Files.copy(content, file);
                }
                replace(natives.resolve(file.getFileName()), file);
            }
        }
    }

    private void archiveClasses(Path work, String study) throws IOException, InterruptedException {
        Path classes = work.resolve("classes.txt");
        Path archive = work.resolve("classes.jsa");
        java(
                "-XX:DumpLoadedClassList=" + classes,
                "-XX:TieredStopAtLevel=1",
                "-Djava.library.path=" + cache.resolve("native"),
                Gridplan.class.getName(),
                "plan",
                study,
                "--set=solver.time_limit_seconds=5",
                "--out=" + work.resolve("plan"));
        Files.deleteIfExists(cache.resolve("classes.jsa"));
        if (java("-Xshare:dump", "-XX:SharedClassListFile=" + classes, "-XX:SharedArchiveFile=" + archive)) {
            replace(cache.resolve("classes.jsa"), archive);
        }
    }

    private boolean java(String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("-XX:+UseSerialGC", "-Xmx1g", "-XX:-UsePerfData", "-cp", jar.toString()));
        command.addAll(List.of(arguments));
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
        return process.waitFor(STEP_LIMIT.toSeconds(), TimeUnit.SECONDS) && process.exitValue() == 0;
    }

    /** By renaming, since a running gridplan may have the old file mapped. */
    private static void replace(Path target, Path source) throws IOException {
        Files.move(source, target, StandardCopyOption.ATOMIC_MOVE);
    }
}
