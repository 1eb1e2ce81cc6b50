package org.gridplan.studies.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.text.TextDecoder;
import org.jspecify.annotations.Nullable;

/** Unpacks zip files in memory, within one allowance for all of them. Declared sizes are not trusted. */
public final class Zip {
    private final long maxBytes;
    private final int maxEntries;
    private long unpacked;

    public Zip(long maxBytes, int maxEntries) {
        this.maxBytes = maxBytes;
        this.maxEntries = maxEntries;
    }

    /** The files by name; null, with an error, if the zip is damaged or too large. */
    public @Nullable Map<String, byte[]> unpack(byte[] zip, String file, String kind, Problems problems) {
        Map<String, byte[]> files = new LinkedHashMap<>();
        if (countEntries(zip) > 4L * maxEntries) {
            return tooMany(file, problems);
        }
        try (ZipFile archive = ZipFile.builder()
                .setSeekableByteChannel(new SeekableInMemoryByteChannel(zip))
                .get()) {
            List<ZipArchiveEntry> entries = Collections.list(archive.getEntries());
            if (entries.size() > maxEntries) {
                return tooMany(file, problems);
            }
            for (ZipArchiveEntry entry : entries) {
                if (entry.isDirectory()) {
                    continue;
                }
                String name = name(entry);
                if (entry.isUnixSymlink() || files.containsKey(name)) {
                    problems.error(new Problem(
                            file,
                            0,
                            "",
                            name,
                            "This entry is a link, or is there twice.",
                            "Pack each file itself, once."));
                    return null;
                }
                byte[] bytes = inflate(archive, entry);
                if (bytes == null) {
                    problems.overLimit(Problem.inFile(
                            file,
                            "It unpacks to more than the limit of " + maxBytes + " bytes.",
                            "Remove what the study does not use."));
                    return null;
                }
                files.put(name, bytes);
            }
            return files;
        } catch (IOException | RuntimeException e) {
            problems.error(Problem.inFile(
                    file, "This is not " + kind + ", or it is damaged or has a password.", "Save it again."));
            return null;
        }
    }

    private byte @Nullable [] inflate(ZipFile archive, ZipArchiveEntry entry) throws IOException {
        if (entry.getSize() > maxBytes - unpacked) {
            return null;
        }
        if (entry.getMethod() != ZipArchiveEntry.STORED && entry.getMethod() != ZipArchiveEntry.DEFLATED) {
            throw new IOException("Unsupported compression");
        }
        try (InputStream content = archive.getInputStream(entry)) {
            byte[] bytes = content.readNBytes((int) Math.min(entry.getSize(), Integer.MAX_VALUE - 8));
            CRC32 checksum = new CRC32();
            checksum.update(bytes);
            if (content.read() >= 0 || checksum.getValue() != entry.getCrc()) {
                throw new IOException("Wrong size or checksum");
            }
            unpacked += bytes.length;
            return bytes;
        }
    }

    /** Windows writes names in its own code page, and some programs write backslashes. */
    private static String name(ZipArchiveEntry entry) {
        String name = entry.getName();
        if (entry.getNameSource() == ZipArchiveEntry.NameSource.NAME) {
            byte[] raw = entry.getRawName();
            name = Objects.requireNonNullElse(
                    TextDecoder.decode(raw, "", null, new Problems()), new String(raw, StandardCharsets.UTF_8));
        }
        return name.replace('\\', '/');
    }

    /** Counts the marks of directory entries, since opening a zip builds an object for each. */
    private static int countEntries(byte[] zip) {
        int count = 0;
        for (int at = 0; at + 3 < zip.length; at++) {
            count += zip[at] == 'P' && zip[at + 1] == 'K' && zip[at + 2] == 1 && zip[at + 3] == 2 ? 1 : 0;
        }
        return count;
    }

    private @Nullable Map<String, byte[]> tooMany(String file, Problems problems) {
        problems.overLimit(Problem.inFile(
                file, "It has more than the limit of " + maxEntries + " entries.", "Pack only the study's files."));
        return null;
    }
}
