package org.gridplan.reports.folder;

import com.fasterxml.jackson.core.JacksonException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gridplan.contracts.Json;

/**
 * What one command last wrote into a folder. It lies there as a hidden file.
 *
 * @param study its path from the folder, so that both can be moved together
 * @param good whether the files hold a sound plan
 * @param files the digest of each, by its path from the folder
 */
record Receipt(String study, boolean good, Map<String, String> files) {
    static String name(String command) {
        return ".gridplan-" + command + ".json";
    }

    /** One that cannot be read vouches for nothing, like one that is not there. */
    static Optional<Receipt> in(Path folder, String command) throws IOException {
        Path file = folder.resolve(name(command));
        if (!Files.isRegularFile(file)) {
            return Optional.empty();
        }
        try {
            return Optional.ofNullable(Json.mapper().readValue(file.toFile(), Receipt.class))
                    .filter(receipt -> receipt.study != null && receipt.files != null);
        } catch (JacksonException e) {
            return Optional.empty();
        }
    }

    static String digest(Path file) throws IOException {
        return Json.fingerprint(Files.readAllBytes(file));
    }

    boolean isOf(Path realStudy, Path folder) throws IOException {
        return studyFrom(folder).equals(realStudy);
    }

    Path studyFrom(Path folder) throws IOException {
        return folder.toRealPath().resolve(study).normalize();
    }

    /** Those of its files that are still in the folder. */
    List<String> present(Path folder) {
        return files.keySet().stream()
                .filter(name -> !Path.of(name).isAbsolute()
                        && !Path.of(name).normalize().startsWith(".."))
                .filter(name -> Files.isRegularFile(folder.resolve(name), LinkOption.NOFOLLOW_LINKS))
                .toList();
    }

    boolean isUnchanged(Path folder, String name) throws IOException {
        return digest(folder.resolve(name)).equals(files.get(name));
    }
}
