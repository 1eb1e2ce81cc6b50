package org.gridplan.reports.folder;

import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import org.gridplan.contracts.Json;

/** A folder whose files appear whole or not at all: each is written beside its place and then renamed. */
public final class OutputFolder {
    private static final DefaultPrettyPrinter INDENTED = new DefaultPrettyPrinter(Separators.createDefaultInstance()
                    .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                    .withObjectEmptySeparator("")
                    .withArrayEmptySeparator(""))
            .withObjectIndenter(new DefaultIndenter("  ", "\n"));

    private final Path folder;

    /** Opens the folder, creating it if need be. */
    public OutputFolder(Path folder) throws IOException {
        this.folder = Files.isDirectory(folder) ? folder : Files.createDirectories(folder);
    }

    public void write(String name, byte[] content) throws IOException {
        Path draft = folder.resolve("." + name + "." + Long.toHexString(System.nanoTime()) + ".tmp");
        try {
            Files.write(draft, content, StandardOpenOption.CREATE_NEW);
            Files.move(draft, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    public void write(String name, String text) throws IOException {
        write(name, text.getBytes(StandardCharsets.UTF_8));
    }

    public void writeJson(String name, Object value) throws IOException {
        write(name, json(value));
    }

    /** A value as JSON that is indented for reading, and the same on every platform. */
    public static String json(Object value) throws IOException {
        return Json.mapper().writer(INDENTED).writeValueAsString(value) + "\n";
    }
}
