package org.gridplan.cli.console;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Predicate;

/** Guards a file that an option names for output. */
public final class OutputFile {
    /** Enough of a file's start to tell its kind. */
    private static final int START_BYTES = 200;

    private OutputFile() {}

    /**
     * Refuses a file that holds anything but an earlier output of the same option.
     *
     * @param isOwn whether a file that starts with some text is such an output
     */
    public static void checkReplaceable(String option, Path file, Predicate<String> isOwn) throws IOException {
        if (!Files.isRegularFile(file)) {
            return;
        }
        try (InputStream in = Files.newInputStream(file)) {
            String start = new String(in.readNBytes(START_BYTES), StandardCharsets.UTF_8);
            if (!start.isEmpty() && !isOwn.test(start)) {
                throw CommandFailure.badInput(option + " would overwrite " + file
                        + ", which it did not write. Name another file, or delete this one.");
            }
        }
    }
}
