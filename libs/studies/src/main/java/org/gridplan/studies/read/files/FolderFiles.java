package org.gridplan.studies.read.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.text.TextDecoder;
import org.jspecify.annotations.Nullable;

/** A study on the user's disk, which may name files anywhere. */
public record FolderFiles(Path root) implements StudyFiles {
    @Override
    public List<String> list(String folder) {
        try (Stream<Path> files = Files.list(root.resolve(folder))) {
            return files.filter(file -> !Files.isDirectory(file))
                    .map(file -> file.getFileName().toString())
                    .sorted()
                    .toList();
        } catch (IOException | UncheckedIOException | InvalidPathException e) {
            return List.of();
        }
    }

    @Override
    public byte @Nullable [] read(String path, Problems problems) {
        return TextDecoder.bytes(root.resolve(path), path, problems);
    }

    @Override
    public @Nullable String refusal(String path) {
        try {
            return Files.isRegularFile(root.resolve(path)) ? null : "There is no such file.";
        } catch (InvalidPathException e) {
            return "This is not a path that can be opened here.";
        }
    }
}
