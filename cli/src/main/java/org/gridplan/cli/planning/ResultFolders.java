package org.gridplan.cli.planning;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.cli.console.CommandFailure;
import org.gridplan.cli.console.Messages;
import org.gridplan.reports.folder.ResultFolder;
import org.jspecify.annotations.Nullable;

/** Finds the folder for a command's files. */
public final class ResultFolders {
    private static final int MAX_NAMESAKES = 100;

    private ResultFolders() {}

    /**
     * The folder that was asked for, or else one under {@code results} that no other study has.
     *
     * @param study as it was given, and has been read
     */
    public static ResultFolder open(Path study, String command, @Nullable Path out, PrintWriter err)
            throws IOException {
        Path named = withoutUsualFile(study.toAbsolutePath().normalize());
        Path real = withoutUsualFile(study.toRealPath());
        Path folder = out != null
                ? out
                : ResultFolder.choose(defaults(named, command), real, command)
                        .orElseThrow(() ->
                                CommandFailure.badInput("Too many studies in results/ have this name. Give --out."));
        checkWritable(folder);
        return new ResultFolder(folder, real, command, sentence -> {
            err.println(Messages.printable(sentence));
            err.flush();
        });
    }

    /** A folder and its study.yaml are one study. */
    private static Path withoutUsualFile(Path study) {
        return name(study).matches("(?i)study\\.(ya?ml|xlsx)") ? Objects.requireNonNull(study.getParent()) : study;
    }

    /** For north/study, these are study, north-study, north-study-2 and so on. */
    private static List<Path> defaults(Path study, String command) {
        String name = Files.isDirectory(study) ? name(study) : name(study).replaceFirst("(?i)\\.(zip|ya?ml)$", "");
        String longer = name(Objects.requireNonNullElse(study.getParent(), study)) + "-" + name;
        return Stream.concat(
                        Stream.of(name, longer),
                        IntStream.range(2, MAX_NAMESAKES).mapToObj(number -> longer + "-" + number))
                .map(stem -> Path.of("results", command.equals("plan") ? stem : stem + "-" + command))
                .toList();
    }

    private static String name(Path path) {
        return Objects.toString(path.getFileName(), "study");
    }

    /** Asked before the search, so that none is wasted; and nothing is made, in case the search never begins. */
    static void checkWritable(Path target) {
        Path existing = target.toAbsolutePath();
        while (!Files.exists(existing) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
            String why = Files.isDirectory(existing) ? " may not be written to" : " is a file";
            throw CommandFailure.badInput(
                    "Cannot write into " + target + ": " + existing + why + ". Choose another folder.");
        }
    }
}
