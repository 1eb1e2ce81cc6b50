package org.gridplan.studies;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.problems.StudyLimits;
import org.gridplan.studies.read.LoadedStudy;
import org.gridplan.studies.read.StudyAssembler;
import org.gridplan.studies.read.files.ArchiveFiles;
import org.gridplan.studies.table.Zip;

/** Reads a zipped study wholly in memory, so that it can name no file outside itself. */
public final class StudyArchive {
    private static final String UPLOAD = "study.zip";

    private StudyArchive() {}

    /**
     * Reads and checks a zip of a study's folder or of its files. The stream is left open.
     *
     * @throws StudyException with every problem found
     * @throws UncheckedIOException if the stream fails
     */
    public static LoadedStudy read(InputStream zip, StudyLimits limits) {
        try {
            int max = (int) Math.min(limits.zipBytes() + 1, Integer.MAX_VALUE - 8);
            return read(zip.readNBytes(max), UPLOAD, List.of(), limits);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static LoadedStudy read(byte[] bytes, String file, List<String> overrides, StudyLimits limits) {
        Problems problems = new Problems();
        if (bytes.length > limits.zipBytes()) {
            problems.overLimit(Problem.inFile(
                    file,
                    "It is larger than the limit of " + limits.zipBytes() + " bytes.",
                    "Pack only the study's files."));
            problems.throwIfAny();
        }
        Zip zip = new Zip(limits.unpackedBytes(), limits.entries());
        Map<String, byte[]> entries = zip.unpack(bytes, file, "a zip file", problems);
        ArchiveFiles files = entries == null ? null : ArchiveFiles.of(entries, file, limits.folderDepth(), problems);
        if (files == null) {
            return LoadedStudy.of(null, problems);
        }
        String name =
                files.folderName().isEmpty() ? file.substring(0, file.length() - ".zip".length()) : files.folderName();
        StudyAssembler assembler = new StudyAssembler(files, limits, zip, problems);
        return LoadedStudy.of(assembler.read(null, name, overrides), problems).readWith(assembler.fileSettings());
    }
}
