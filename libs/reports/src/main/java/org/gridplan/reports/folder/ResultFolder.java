package org.gridplan.reports.folder;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.contracts.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * The folder of one run of a command. The run replaces only what that command wrote there for the same study, and nobody has changed
 * since. Any other file in its way moves to {@code kept-N}. A sound plan stays in {@code last-good} until there is another.
 */
public final class ResultFolder {
    private static final String LAST_GOOD = "last-good";

    private static final int MAX_NAMED = 6;

    /** Puts files into an empty folder. */
    public interface Writer {
        void write(Path folder) throws IOException;
    }

    private final Path folder;
    private final Path study;
    private final String command;
    private final Consumer<String> say;
    private final Map<String, String> written = new TreeMap<>();
    private boolean good;
    private @Nullable Path kept;

    /**
     * Touches nothing until the first write.
     *
     * @param study its real path
     * @param say is told of what is moved
     */
    public ResultFolder(Path folder, Path study, String command, Consumer<String> say) {
        this.folder = folder;
        this.study = study;
        this.command = command;
        this.say = say;
    }

    /** The folder that has this study's results already, or else the first that has none of another study that still exists. */
    public static Optional<Path> choose(List<Path> folders, Path study, String command) throws IOException {
        List<Path> free = new ArrayList<>();
        for (Path folder : folders) {
            Receipt receipt = Receipt.in(folder, command).orElse(null);
            if (receipt != null && receipt.isOf(study, folder)) {
                return Optional.of(folder);
            }
            if (receipt == null || !Files.exists(receipt.studyFrom(folder))) {
                free.add(folder);
            }
        }
        return free.stream().findFirst();
    }

    public Path path() {
        return folder;
    }

    /** Adds files that are no plan, and so never the last good one. */
    public void write(Writer writer) throws IOException {
        write(false, List.of(), writer);
    }

    /**
     * Adds files to this run's. The first call clears away the earlier run's, so a folder never mixes two. What the writer has finished is
     * kept even if it then fails.
     *
     * @param sound whether they hold a sound plan
     * @param companions the names that a reader would take for part of this result, even where it has no such file
     */
    public synchronized void write(boolean sound, List<String> companions, Writer writer) throws IOException {
        Files.createDirectories(Files.exists(folder) ? folder.toRealPath() : folder);
        Path draft = Files.createTempDirectory(folder, ".draft");
        try {
            writer.write(draft);
        } finally {
            List<Path> entries;
            try (Stream<Path> all = Files.walk(draft)) {
                entries = all.sorted(Comparator.reverseOrder()).toList();
            }
            List<String> names = entries.stream()
                    .filter(Files::isRegularFile)
                    .map(file -> draft.relativize(file).toString())
                    .toList();
            if (!names.isEmpty()) {
                takeIn(draft, names, sound, companions);
            }
            for (Path entry : entries) {
                Files.deleteIfExists(entry);
            }
        }
    }

    private void takeIn(Path draft, List<String> names, boolean sound, List<String> companions) throws IOException {
        List<String> others = new ArrayList<>();
        boolean retired = written.isEmpty() && retireEarlierRun(!sound, others);
        Stream.concat(names.stream(), companions.stream())
                .filter(name -> !written.containsKey(name))
                .filter(name -> Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS))
                .forEach(others::add);
        setAside(others.stream().distinct().sorted().toList());
        for (String name : names) {
            written.put(name, Receipt.digest(draft.resolve(name)));
            move(draft, name, folder);
        }
        good |= sound;
        sign(folder, good, written);
        if (sound) {
            clearLastGood();
        } else if (retired) {
            say.accept("The last sound result is kept in " + folder.resolve(LAST_GOOD) + " until there is another.");
        }
    }

    /**
     * Takes away what the earlier run wrote, and says whether it became the last good one.
     *
     * @param others gains those of its files that are another study's, or have been changed
     */
    private boolean retireEarlierRun(boolean keepIfGood, List<String> others) throws IOException {
        Receipt earlier = Receipt.in(folder, command).orElse(null);
        if (earlier == null) {
            return false;
        }
        Map<String, String> own = own(folder, earlier);
        earlier.present(folder).stream().filter(name -> !own.containsKey(name)).forEach(others::add);
        if (!keepIfGood || !earlier.good() || own.isEmpty()) {
            delete(folder, own.keySet());
            return false;
        }
        clearLastGood();
        Path lastGood = folder.resolve(LAST_GOOD);
        setAside(own.keySet().stream()
                .map(name -> Path.of(LAST_GOOD, name).toString())
                .filter(name -> Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS))
                .toList());
        for (String name : own.keySet()) {
            move(folder, name, lastGood);
            prune(folder, name);
        }
        sign(lastGood, true, own);
        return true;
    }

    private void clearLastGood() throws IOException {
        Path lastGood = folder.resolve(LAST_GOOD);
        Receipt receipt = Receipt.in(lastGood, command).orElse(null);
        if (receipt != null && receipt.isOf(study, lastGood)) {
            delete(lastGood, own(lastGood, receipt).keySet());
            delete(folder, List.of(Path.of(LAST_GOOD, Receipt.name(command)).toString()));
        }
    }

    /** The files that are as they were written for this study, with their digests. */
    private Map<String, String> own(Path place, Receipt receipt) throws IOException {
        Map<String, String> own = new TreeMap<>();
        for (String name : receipt.isOf(study, place) ? receipt.present(place) : List.<String>of()) {
            if (receipt.isUnchanged(place, name)) {
                own.put(name, receipt.files().get(name));
            }
        }
        return own;
    }

    private void setAside(List<String> names) throws IOException {
        if (names.isEmpty()) {
            return;
        }
        if (kept == null) {
            kept = IntStream.iterate(1, number -> number + 1)
                    .mapToObj(number -> folder.resolve("kept-" + number))
                    .filter(place -> !Files.exists(place, LinkOption.NOFOLLOW_LINKS))
                    .findFirst()
                    .orElseThrow();
        }
        for (String name : names) {
            move(folder, name, kept);
            prune(folder, name);
        }
        say.accept("Moved to " + kept + ", as edited or not known to be this study's: " + Words.some(names, MAX_NAMED)
                + ".");
    }

    private void sign(Path place, boolean sound, Map<String, String> files) throws IOException {
        new OutputFolder(place)
                .writeJson(
                        Receipt.name(command),
                        new Receipt(place.toRealPath().relativize(study).toString(), sound, files));
    }

    private static void move(Path from, String name, Path to) throws IOException {
        Path target = to.resolve(name);
        Files.createDirectories(Objects.requireNonNull(target.toAbsolutePath().getParent()));
        Files.move(from.resolve(name), target, StandardCopyOption.ATOMIC_MOVE);
    }

    private static void delete(Path place, Collection<String> names) throws IOException {
        for (String name : names) {
            Files.delete(place.resolve(name));
            prune(place, name);
        }
    }

    /** Removes the folders that a file has left empty. */
    private static void prune(Path place, String name) throws IOException {
        for (Path parent = Path.of(name).getParent(); parent != null; parent = parent.getParent()) {
            try (Stream<Path> rest = Files.list(place.resolve(parent))) {
                if (rest.findAny().isPresent()) {
                    return;
                }
            }
            Files.delete(place.resolve(parent));
        }
    }
}
