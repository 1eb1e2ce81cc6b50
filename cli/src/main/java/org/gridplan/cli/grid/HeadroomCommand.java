package org.gridplan.cli.grid;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.gridplan.cli.console.ExitStatus;
import org.gridplan.cli.planning.ResultFolders;
import org.gridplan.contracts.plan.Headroom;
import org.gridplan.contracts.study.Study;
import org.gridplan.reports.HeadroomFiles;
import org.gridplan.reports.folder.ResultFolder;
import org.gridplan.reports.table.Format;
import org.gridplan.reports.table.Table;
import org.gridplan.reports.table.TextTable;
import org.gridplan.reports.view.HeadroomView;
import org.gridplan.reports.words.Labels;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Says how much more each bus of today's grid or of a plan can take, with no broker. */
@Command(
        name = "headroom",
        sortOptions = false,
        description = "Gives each bus's room for more load and for generation.")
@SuppressWarnings("NullAway.Init") // Picocli fills the fields.
public final class HeadroomCommand implements Callable<Integer> {
    private static final int MAX_ROWS = 20;

    @Spec
    private CommandSpec spec;

    @Mixin
    private GridOptions input;

    @Option(
            names = {"-o", "--out"},
            paramLabel = "DIR",
            description = "Also writes a map page, a workbook, CSV, GeoJSON and JSON there.")
    private @Nullable Path out;

    @Override
    public Integer call() throws IOException {
        CommandLine command = spec.commandLine();
        GridOptions.Subject subject = input.read(command.getErr());
        ResultFolder folder =
                out == null ? null : ResultFolders.open(input.studyPath(), "headroom", out, command.getErr());
        Headroom headroom = subject.grid().headroom();
        input.print(command.getOut(), headroom, () -> summary(subject, headroom));
        if (folder != null) {
            folder.write(draft -> HeadroomFiles.write(subject.study(), subject.plan(), headroom, draft));
            (input.json() ? command.getErr() : command.getOut())
                    .println("Open " + folder.path().resolve(HeadroomFiles.PAGE));
        }
        return ExitStatus.OK;
    }

    private static String summary(GridOptions.Subject subject, Headroom headroom) {
        Study study = subject.study();
        Labels labels = new Labels(study, study.allLines());
        HeadroomView rooms = new HeadroomView(labels, headroom, List.of());
        List<String> buses = rooms.tightestFirst();
        Table<String> table = new Table<>("Headroom", buses.subList(0, Math.min(MAX_ROWS, buses.size())))
                .text("bus", "Bus", labels::bus);
        return "Headroom of " + subject.title() + "\n" + rooms.sentence() + "\n"
                + headroom.notes().stream().map(note -> "Note: " + note + "\n").collect(Collectors.joining())
                + "\n"
                + TextTable.of(rooms.withColumns(table, bus -> bus, study.currency()))
                + (buses.size() > MAX_ROWS
                        ? "and " + Format.WHOLE.of(buses.size() - MAX_ROWS) + " more, which --json and --out list"
                        : "");
    }
}
