package org.gridplan.studies.text;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.Problems;
import org.jspecify.annotations.Nullable;
import org.mozilla.universalchardet.UniversalDetector;

/**
 * Turns a file's bytes into text with {@code \n} line ends and no byte-order mark. A file is UTF-8, or else in the
 * encoding that the caller names or juniversalchardet finds. On failure the result is null, and the reason is among the
 * problems.
 */
public final class TextDecoder {
    /** The largest file that is read from a folder. */
    private static final int MAX_BYTES = 256 << 20;

    private static final String REMEDY = "save it as UTF-8 text, or name its encoding under 'encoding' in study.yaml.";
    private static final Pattern FOREIGN_WORD =
            Pattern.compile("\\p{Alpha}{0,20}+\\P{ASCII}[\\p{Alpha}\\P{ASCII}]{0,20}");

    private TextDecoder() {}

    /** Reads and decodes a file, which problems call {@code name}. */
    public static @Nullable String read(Path file, String name, Problems problems) {
        byte[] bytes = bytes(file, name, problems);
        return bytes == null ? null : decode(bytes, name, null, problems);
    }

    /** Reads a file that is there, readable and of a size that memory holds. */
    public static byte @Nullable [] bytes(Path file, String name, Problems problems) {
        try {
            if (Files.isDirectory(file)) {
                problems.error(Problem.inFile(name, "This is a folder.", "Name a file."));
            } else if (!Files.isRegularFile(file)) {
                problems.error(Problem.inFile(name, "There is no such file.", "Check its name and folder."));
            } else if (Files.size(file) > MAX_BYTES) {
                problems.error(Problem.inFile(
                        name,
                        "The file is larger than " + (MAX_BYTES >> 20) + " MB.",
                        "Check that it is the right one."));
            } else {
                return Files.readAllBytes(file);
            }
        } catch (AccessDeniedException e) {
            problems.error(Problem.inFile(name, "The file may not be read.", "Check its permissions."));
        } catch (IOException e) {
            problems.error(Problem.inFile(
                    name, "The file cannot be read: " + e.getMessage() + ".", "Close any program that holds it."));
        }
        return null;
    }

    /** Decodes bytes. The encoding, if given, applies to a file that is not UTF-8 and has no byte-order mark. */
    public static @Nullable String decode(byte[] bytes, String name, @Nullable Charset encoding, Problems problems) {
        String text = new String(bytes, StandardCharsets.UTF_8);
        if (text.indexOf(0) < 0 && Arrays.equals(bytes, text.getBytes(StandardCharsets.UTF_8))) {
            return tidy(text);
        }
        Charset detected = detect(bytes);
        boolean unicode = detected.name().startsWith("UTF-");
        Charset charset = unicode || encoding == null ? detected : encoding;
        boolean guessed = !unicode && encoding == null;
        text = new String(bytes, charset);
        if (text.indexOf(0) >= 0) {
            problems.error(Problem.inFile(
                    name,
                    "This is a workbook, an archive or a damaged file, or it is UTF-16 without a byte-order mark.",
                    "Please " + REMEDY));
            return null;
        }
        int unread = text.indexOf('\uFFFD');
        if (unread >= 0 && !guessed) {
            problems.error(new Problem(
                    name,
                    line(text, unread),
                    "",
                    "",
                    "This line is not in " + charset.name() + ".",
                    "Please " + REMEDY));
            return null;
        }
        Matcher word = FOREIGN_WORD.matcher(text);
        if (guessed && word.find()) {
            problems.warn(new Problem(
                    name,
                    line(text, word.start()),
                    "",
                    word.group(),
                    "The file is not Unicode, and was read in the encoding " + charset.name() + ".",
                    "If this word looks wrong, " + REMEDY));
        }
        return tidy(text);
    }

    /** A table may have too few letters to tell by, and is then taken to be from a Western European Windows. */
    private static Charset detect(byte[] bytes) {
        UniversalDetector detector = new UniversalDetector();
        detector.handleData(bytes);
        detector.dataEnd();
        String name = detector.getDetectedCharset();
        return Charset.forName(name != null && Charset.isSupported(name) ? name : "windows-1252");
    }

    private static int line(String text, int at) {
        return (int) text.substring(0, at + 1).lines().count();
    }

    private static String tidy(String text) {
        String plain = text.replace("\uFEFF", "")
                .replace("\r\r\n", "\n")
                .replace("\r\n", "\n")
                .replace('\r', '\n');
        // DOS programs end a file with Ctrl-Z.
        int end = plain.indexOf(0x1A);
        if (end >= 0 && plain.substring(end + 1).isBlank()) {
            plain = plain.substring(0, end);
        }
        for (int at = 0; at < plain.length(); at++) {
            if (plain.charAt(at) >= 0x300) {
                return Normalizer.normalize(plain, Normalizer.Form.NFC);
            }
        }
        return plain;
    }
}
