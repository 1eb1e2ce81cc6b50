package org.gridplan.cli.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.gridplan.contracts.plan.PlanResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandTimingTest {
    @TempDir
    private Path folder;

    private final CommandTiming timing =
            new CommandTiming(2.5, 1e-4, new PlanResult.Timing(1, 0, 0, 0, 0, 0, List.of()), null, null);

    @Test
    void replacesAnEarlierTiming() throws IOException {
        Path file = folder.resolve("time.json");
        new CommandTiming(9, 1, timing.search(), null, null).write(file);
        timing.write(file);

        assertThat(file).content().contains("2.5");
    }

    @Test
    void keepsAnyOtherFile() throws IOException {
        Path file = Files.writeString(folder.resolve("plan.json"), "{\n  \"total\" : 3\n}");

        assertThatThrownBy(() -> timing.write(file)).hasMessageContaining("--timing would overwrite " + file);
        assertThat(file).hasContent("{\n  \"total\" : 3\n}");
    }
}
