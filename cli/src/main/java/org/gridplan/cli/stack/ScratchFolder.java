package org.gridplan.cli.stack;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.Comparator;
import java.util.stream.Stream;
import org.gridplan.messaging.Threads;

/** A private temporary folder that goes when the process ends. One that a killed process left goes at the next run. */
public final class ScratchFolder {
    private static final String PREFIX = "gridplan-scratch-";
    private static final String LOCK = "in-use.lock";
    private static final int SWEEPS = 5;

    private final Path folder = Files.createTempDirectory(PREFIX);
    private final FileChannel inUse = open(folder.resolve(LOCK), true);
    private final Runnable beforeRemoval;

    /** @param beforeRemoval runs as the process ends, and must not return until the folder may go */
    ScratchFolder(Runnable beforeRemoval) throws IOException {
        this.beforeRemoval = beforeRemoval;
        inUse.lock();
        Runtime.getRuntime().addShutdownHook(new Thread(this::release));
        Threads.daemon("gridplan-sweeper", () -> removeAbandoned(folder)).start();
    }

    Path path() {
        return folder;
    }

    /** Removes the folder now. The process must be about to end. */
    synchronized void release() {
        try (inUse) {
            beforeRemoval.run();
            remove(folder);
        } catch (IOException e) {
            // The lock ends with the process in any case.
        }
    }

    /** Removes a folder with all that is in it, as far as it can. Links are not followed. */
    public static void remove(Path folder) {
        for (int sweep = 0; sweep < SWEEPS && Files.exists(folder); sweep++) {
            try (Stream<Path> tree = Files.walk(folder)) {
                tree.sorted(Comparator.reverseOrder())
                        .forEach(path -> path.toFile().delete());
            } catch (IOException | UncheckedIOException e) {
                // Its owner changed it under the walk. The next sweep takes what is left.
            }
        }
    }

    private static void removeAbandoned(Path own) {
        try (DirectoryStream<Path> siblings = Files.newDirectoryStream(own.getParent(), PREFIX + "*")) {
            for (Path sibling : siblings) {
                if (!sibling.equals(own) && abandoned(sibling, own)) {
                    remove(sibling);
                }
            }
        } catch (IOException | DirectoryIteratorException e) {
            // Tidying up after others is no part of this run.
        }
    }

    private static boolean abandoned(Path folder, Path own) {
        try (FileChannel lock = open(folder.resolve(LOCK), false)) {
            // A folder that was made a moment ago may be about to be locked.
            Instant made = Files.getLastModifiedTime(folder.resolve(LOCK)).toInstant();
            return Files.getOwner(folder, LinkOption.NOFOLLOW_LINKS).equals(Files.getOwner(own))
                    && made.isBefore(Instant.now().minusSeconds(10))
                    && lock.tryLock() != null;
        } catch (IOException e) {
            return false;
        }
    }

    private static FileChannel open(Path file, boolean create) throws IOException {
        return create
                ? FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE)
                : FileChannel.open(file, StandardOpenOption.WRITE);
    }
}
