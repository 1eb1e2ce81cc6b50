package org.gridplan.studies.read.files;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.Problems;
import org.jspecify.annotations.Nullable;

/** A zipped study, held in memory. Nothing that it names is ever looked for on a disk. */
public final class ArchiveFiles implements StudyFiles {
    private final Map<String, byte[]> files;
    private final String root;

    private ArchiveFiles(Map<String, byte[]> files, String root) {
        this.files = files;
        this.root = root;
    }

    /** Takes the entries of a zip. The study is in the topmost folder that has a study.yaml. Null on an error. */
    public static @Nullable ArchiveFiles of(Map<String, byte[]> entries, String zip, int maxDepth, Problems problems) {
        int errors = problems.errorCount();
        Map<String, byte[]> files = new TreeMap<>();
        entries.forEach((name, bytes) -> {
            String path = normal(name);
            if (path == null || files.containsKey(path)) {
                problems.error(new Problem(
                        zip,
                        0,
                        "",
                        name,
                        "This entry lies outside the zip, or is there twice.",
                        "Zip the study's folder again."));
            } else if (depth(path) > maxDepth) {
                problems.overLimit(new Problem(
                        zip,
                        0,
                        "",
                        name,
                        "This lies deeper than the limit of " + maxDepth + " folders.",
                        "Zip only the study's folder."));
            } else if (!path.startsWith("__MACOSX/")) {
                files.put(path, bytes);
            }
        });
        List<String> studies = files.keySet().stream()
                .filter(path ->
                        StudyFiles.isSettingsFile(path.substring(folderOf(path).length())))
                .map(ArchiveFiles::folderOf)
                .distinct()
                .sorted(Comparator.comparingLong(ArchiveFiles::depth))
                .toList();
        if (studies.size() > 1 && depth(studies.get(0)) == depth(studies.get(1))) {
            problems.error(Problem.inFile(zip, "It holds more than one study.", "Zip each on its own."));
        }
        return problems.errorCount() > errors ? null : new ArchiveFiles(files, studies.isEmpty() ? "" : studies.get(0));
    }

    /** The name of the study's folder in the zip, or nothing. */
    public String folderName() {
        return root.isEmpty()
                ? ""
                : root.substring(folderOf(root.substring(0, root.length() - 1)).length(), root.length() - 1);
    }

    /** A path without dots and doubled slashes, or null if it leads out of the zip. */
    private static @Nullable String normal(String path) {
        if (isAbsolute(path)) {
            return null;
        }
        Deque<String> parts = new ArrayDeque<>();
        for (String part : path.split("/", -1)) {
            if (part.equals("..")) {
                if (parts.pollLast() == null) {
                    return null;
                }
            } else if (!part.isEmpty() && !part.equals(".")) {
                parts.addLast(part);
            }
        }
        return String.join("/", parts);
    }

    private static boolean isAbsolute(String path) {
        return path.startsWith("/") || path.indexOf(':') == 1 || path.contains(":/");
    }

    private static long depth(String path) {
        return path.chars().filter(letter -> letter == '/').count();
    }

    public static String folderOf(String path) {
        return path.substring(0, path.lastIndexOf('/') + 1);
    }

    private @Nullable String resolve(String path) {
        return isAbsolute(path) ? null : normal(root + path);
    }

    @Override
    public List<String> list(String folder) {
        String inside = resolve(folder);
        String prefix = inside == null || inside.isEmpty() ? inside : inside + "/";
        return files.keySet().stream()
                .filter(path -> folderOf(path).equals(prefix))
                .map(path -> path.substring(folderOf(path).length()))
                .toList();
    }

    @Override
    public byte @Nullable [] read(String path, Problems problems) {
        String refusal = refusal(path);
        if (refusal != null) {
            problems.error(Problem.inFile(path, refusal, "Put the file into the zip."));
            return null;
        }
        return files.get(resolve(path));
    }

    @Override
    public @Nullable String refusal(String path) {
        String inside = resolve(path);
        if (inside == null) {
            return "A zipped study can name no file outside itself.";
        }
        return files.containsKey(inside) ? null : "There is no such file in the zip.";
    }
}
