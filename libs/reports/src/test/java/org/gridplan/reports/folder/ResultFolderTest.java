package org.gridplan.reports.folder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResultFolderTest {
    private final List<String> said = new ArrayList<>();

    @TempDir
    private Path dir;

    private Path north;
    private Path south;
    private Path out;

    @BeforeEach
    void makeStudies() throws IOException {
        north = Files.createDirectories(dir.resolve("north/study")).toRealPath();
        south = Files.createDirectories(dir.resolve("south/study")).toRealPath();
        out = dir.resolve("out");
    }

    private static void put(Path folder, String text, String... names) throws IOException {
        for (String name : names) {
            Files.createDirectories(folder.resolve(name).getParent());
            Files.writeString(folder.resolve(name), text);
        }
    }

    private ResultFolder run(Path study, boolean sound, String text, String... names) throws IOException {
        ResultFolder folder = new ResultFolder(out, study, "plan", said::add);
        folder.write(sound, List.of("list.csv"), draft -> put(draft, text, names));
        return folder;
    }

    private List<String> files() throws IOException {
        List<String> files = new ArrayList<>();
        try (Stream<Path> all = Files.walk(out)) {
            for (Path file : all.filter(Files::isRegularFile).sorted().toList()) {
                if (!file.endsWith(Receipt.name("plan"))) {
                    files.add(out.relativize(file) + "=" + Files.readString(file));
                }
            }
        }
        return files;
    }

    @Test
    void aRunReplacesItsOwnStudysEarlierFilesAndNoOthers() throws IOException {
        put(out, "mine", "point-7/plan.json", "point-2/memo.txt");
        run(north, true, "old", "point-1/plan.json", "point-2/plan.json", "point-3/plan.json");

        run(north, true, "new", "point-1/plan.json");

        assertThat(files()).containsExactly("point-1/plan.json=new", "point-2/memo.txt=mine", "point-7/plan.json=mine");
        assertThat(out.resolve("point-3")).doesNotExist();
        assertThat(said).isEmpty();
    }

    @Test
    void anotherStudysResultIsMovedAsideWhole() throws IOException {
        run(north, true, "north", "plan.json", "map.json");
        run(south, true, "south", "plan.json");
        run(north, true, "again", "plan.json");

        assertThat(files())
                .containsExactly(
                        "kept-1/map.json=north", "kept-1/plan.json=north", "kept-2/plan.json=south", "plan.json=again");
        assertThat(said.get(0)).contains("kept-1", "plan.json", "map.json");
    }

    @Test
    void soAreAnEditedFileAndOneThatNoCommandWrote() throws IOException {
        run(north, true, "old", "plan.json", "plan.xlsx");
        put(out, "mine", "plan.xlsx", "report.html", "list.csv");

        run(north, true, "new", "plan.json", "plan.xlsx", "report.html");

        assertThat(files())
                .containsExactly(
                        "kept-1/list.csv=mine",
                        "kept-1/plan.xlsx=mine",
                        "kept-1/report.html=mine",
                        "plan.json=new",
                        "plan.xlsx=new",
                        "report.html=new");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "null", "{}", "[1", "{\"study\": 3, \"files\": []}"})
    void aSpoiltReceiptVouchesForNothing(String receipt) throws IOException {
        run(north, true, "old", "plan.json");
        put(out, receipt, Receipt.name("plan"));

        run(north, true, "new", "plan.json");

        assertThat(files()).containsExactly("kept-1/plan.json=old", "plan.json=new");
    }

    @Test
    void theLastSoundPlanStaysUntilThereIsAnother() throws IOException {
        run(north, true, "good", "plan.json", "list.csv");
        run(north, false, "none", "plan.json");
        ResultFolder batch = run(north, false, "none again", "plan.json");

        assertThat(files())
                .containsExactly("last-good/list.csv=good", "last-good/plan.json=good", "plan.json=none again");
        assertThat(said).singleElement().asString().contains("last-good");

        batch.write(true, List.of(), draft -> put(draft, "better", "plan.json"));

        assertThat(files()).containsExactly("plan.json=better");
        assertThat(out.resolve("last-good")).doesNotExist();
    }

    @Test
    void aWriterThatFailsLosesNeitherWhatItFinishedNorTheEarlierRunForNothing() throws IOException {
        run(north, true, "old", "plan.json");
        ResultFolder folder = new ResultFolder(out, north, "plan", said::add);

        assertThatThrownBy(() -> folder.write(draft -> {
                    throw new IOException("full");
                }))
                .hasMessage("full");
        assertThat(files()).containsExactly("plan.json=old");

        assertThatThrownBy(() -> folder.write(true, List.of(), draft -> {
                    put(draft, "new", "plan.json");
                    throw new IOException("full");
                }))
                .hasMessage("full");
        assertThat(files()).containsExactly("plan.json=new");
    }

    @Test
    void aStudyIsGivenItsOwnFolderOrAFreeOne() throws IOException {
        List<Path> folders = List.of(dir.resolve("free"), out, dir.resolve("next"));
        run(north, true, "north", "plan.json");

        assertThat(ResultFolder.choose(folders, north, "plan")).hasValue(out);
        assertThat(ResultFolder.choose(folders.subList(1, 3), south, "plan")).hasValue(folders.get(2));
        Files.delete(north);
        assertThat(ResultFolder.choose(folders.subList(1, 3), south, "plan")).hasValue(out);
    }
}
