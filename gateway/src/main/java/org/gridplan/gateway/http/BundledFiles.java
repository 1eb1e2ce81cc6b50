package org.gridplan.gateway.http;

import io.quarkus.runtime.util.ClassPathUtils;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.gridplan.contracts.forecast.Forecast;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.study.Study;
import org.gridplan.gateway.api.Refusal;
import org.gridplan.gateway.api.Release;

/** What the build puts into the gateway's jar: its version, the example studies, the page and the contracts. */
final class BundledFiles {
    private static final URL VERSION =
            Objects.requireNonNull(BundledFiles.class.getResource("/org/gridplan/gateway/version.txt"));

    private BundledFiles() {}

    /** Reads something that lies beside the version. */
    private interface Reading<T> {
        T from(Path version) throws IOException;
    }

    static Release release() {
        return new Release(read(Files::readString).strip(), Study.FORMAT, PlanResult.FORMAT, Forecast.FORMAT);
    }

    static List<String> examples() {
        return read(version -> {
            try (Stream<Path> folders = Files.list(version.resolveSibling("examples"))) {
                return folders.filter(folder -> Files.exists(folder.resolve("study.yaml")))
                        .map(folder -> folder.getFileName().toString())
                        .sorted()
                        .toList();
            }
        });
    }

    static byte[] example(String name) {
        List<String> names = examples();
        if (!names.contains(name)) {
            throw new Refusal(
                    Refusal.Reason.NOT_FOUND,
                    "There is no example '" + name + "'. There are: " + String.join(", ", names) + ".");
        }
        return read(version -> Zips.of(version.resolveSibling("examples").resolve(name), name));
    }

    /** A file of the page or of the contracts, by a name that a caller may have chosen. */
    static byte[] document(String folder, String name) {
        boolean plainName = name.matches("[a-z0-9-]+(\\.[a-z]+){1,2}");
        try (InputStream content = plainName
                ? BundledFiles.class.getResourceAsStream("/org/gridplan/gateway/" + folder + "/" + name)
                : null) {
            if (content == null) {
                throw new Refusal(Refusal.Reason.NOT_FOUND, "There is no document '" + name + "'.");
            }
            return content.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static <T> T read(Reading<T> reading) {
        return ClassPathUtils.processAsPath(VERSION, version -> {
            try {
                return reading.from(version);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }
}
