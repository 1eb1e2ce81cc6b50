package org.gridplan.gateway.http;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.gridplan.contracts.study.Study;
import org.gridplan.studies.StudyWriter;

/** Packs a study's folder in the form that an upload takes. */
final class Zips {
    private Zips() {}

    /** A study as the files that a planner edits. One is made at a time, which bounds the disk that they take. */
    static synchronized byte[] of(Study study, String folderName) {
        try {
            Path folder = Files.createTempDirectory("gridplan-study");
            try {
                StudyWriter.write(study, folder);
                return of(folder, folderName);
            } finally {
                for (Path file : files(folder)) {
                    Files.delete(file);
                }
                Files.delete(folder);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static byte[] of(Path folder, String folderName) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Path file : files(folder)) {
                zip.putNextEntry(new ZipEntry(folderName + "/" + folder.relativize(file)));
                Files.copy(file, zip);
            }
        }
        return bytes.toByteArray();
    }

    private static List<Path> files(Path folder) throws IOException {
        try (Stream<Path> paths = Files.walk(folder)) {
            return paths.filter(Files::isRegularFile).sorted().toList();
        }
    }
}
