package org.gridplan.cli.grid;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.gridplan.cli.console.ExitStatus;
import org.gridplan.cli.console.Messages;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.Generator;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.Storage;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.SubstationOption;
import org.gridplan.importers.CaseFolder;
import org.gridplan.importers.PowerCase;
import org.gridplan.importers.model.ImportOptions;
import org.gridplan.importers.model.ImportOptions.CatalogueFile;
import org.gridplan.importers.model.ImportOptions.Taps;
import org.gridplan.studies.read.LoadedStudy;
import org.gridplan.studies.text.Names;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes the study that reconfigures a power-flow case for the least losses, or reinforces it from a catalogue. */
@Command(
        name = "import",
        sortOptions = false,
        description = "Turns a MATPOWER or pandapower case into a study that reconfigures or reinforces it.")
public final class ImportCommand implements Callable<Integer> {
    @CommandLine.Spec
    @SuppressWarnings("NullAway.Init")
    private CommandLine.Model.CommandSpec command;

    @Parameters(paramLabel = "CASE", description = "A MATPOWER .m file, or what pandapower's to_json wrote.")
    @SuppressWarnings("NullAway.Init")
    private Path file;

    @Option(names = "--out", paramLabel = "DIR", required = true, description = "The folder for the study.")
    @SuppressWarnings("NullAway.Init")
    private Path folder;

    @Option(
            names = "--line-types",
            paramLabel = "[KV=]FILE",
            converter = CatalogueArgument.class,
            description =
                    "A catalogue from which lines may be replaced. Without a column kv, give one with KV= for each voltage level.")
    private List<CatalogueFile> catalogues = new ArrayList<>();

    @Option(
            names = "--transformer-types",
            paramLabel = "FILE",
            description = "A catalogue from which transformers may be replaced or added.")
    private @Nullable Path transformerTypes;

    @Option(
            names = "--taps",
            paramLabel = "on-load|all|none",
            converter = TapsArgument.class,
            description = "The tap changers that a plan may move. Default: on-load.")
    private Taps taps = Taps.ON_LOAD;

    @Option(
            names = "--widen-limits",
            description = "Widens each limit that no configuration is found to meet. Every result then says so.")
    private boolean widenLimits;

    @Option(names = "--keep-limits", description = "Keeps the case's limits, which is the default.")
    private boolean keepLimits;

    @Option(names = "--force", description = "Overwrites a different study in DIR.")
    private boolean force;

    @Override
    public Integer call() throws IOException {
        if (widenLimits && keepLimits) {
            throw new CommandLine.ParameterException(
                    command.commandLine(), "Give --widen-limits or --keep-limits, not both.");
        }
        ImportOptions options = new ImportOptions(widenLimits, taps, catalogues, transformerTypes);
        LoadedStudy imported = PowerCase.read(file).study(options);
        CaseFolder.write(imported, String.valueOf(file.getFileName()), folder, force);
        Messages.warn(command.commandLine().getErr(), imported.warnings());

        Study study = imported.study();
        PrintWriter out = command.commandLine().getOut();
        out.println(Messages.printable("Wrote the study " + study.name() + " to " + folder + "."));
        out.printf(
                Locale.ROOT,
                "  Buses    %,d, with a load of %,.1f kW%n  Lines    %,d, of which %,d open today%n  Sources  %,d%n",
                study.buses().size(),
                study.buses().stream().mapToDouble(Bus::pKw).sum(),
                count(study, line -> line.status() != Line.Status.CANDIDATE),
                count(study, line -> line.status() == Line.Status.OPEN),
                study.substations().stream().filter(SubstationOption::exists).count());
        if (!study.generators().isEmpty()) {
            out.printf(
                    Locale.ROOT,
                    "  Plants   %,d, with %,.1f kW installed%n",
                    study.generators().size(),
                    study.generators().stream().mapToDouble(Generator::unitKw).sum());
        }
        if (!study.storage().isEmpty()) {
            out.printf(
                    Locale.ROOT,
                    "  Storage  %,d, with %,.1f kW and %,.1f kWh%n",
                    study.storage().size(),
                    study.storage().stream().mapToDouble(Storage::unitKw).sum(),
                    study.storage().stream().mapToDouble(Storage::unitKwh).sum());
        }
        long fitted = count(
                study,
                line -> line.status() != Line.Status.CANDIDATE
                        && (line.deviceFrom() != null || line.deviceTo() != null));
        if (fitted > 0) {
            out.printf(Locale.ROOT, "  Devices  On %,d of the lines%n", fitted);
        }
        long free = count(study, line -> line.minRatio() != null && line.status() != Line.Status.CANDIDATE);
        if (free > 0) {
            out.printf(Locale.ROOT, "  Taps     %,d free in each period%n", free);
        }
        if (!options.reinforces()) {
            out.println("Run 'gridplan plan' on the folder for the lines to open. Its cost is the kWh lost in a year.");
            return ExitStatus.OK;
        }
        out.printf(
                Locale.ROOT,
                "  Offers   Replacements for %,d of the lines, and %,d new in parallel%n",
                replaceable(study),
                count(study, line -> line.status() == Line.Status.CANDIDATE && line.parallel()));
        out.println("Only the catalogue's prices are yours. The others are placeholders, listed in result_notes.csv.");
        out.println(
                "Run 'gridplan plan' on the folder for what to build, with --set grid.load_scale=2 for twice the load.");
        return ExitStatus.OK;
    }

    /** The lines with upgrades, or with candidates in their place. */
    private static long replaceable(Study study) {
        Set<List<String>> offered = study.lines().stream()
                .filter(line -> line.status() == Line.Status.CANDIDATE && !line.parallel())
                .map(line -> List.of(line.from(), line.to()))
                .collect(Collectors.toSet());
        return count(
                study,
                line -> line.status() != Line.Status.CANDIDATE
                        && (!line.upgrades().isEmpty()
                                || (!line.parallel() && offered.contains(List.of(line.from(), line.to())))));
    }

    private static long count(Study study, Predicate<Line> kind) {
        return study.lines().stream().filter(kind).count();
    }

    static final class CatalogueArgument implements CommandLine.ITypeConverter<CatalogueFile> {
        private static final Pattern WITH_LEVEL = Pattern.compile("(?i)(\\d+(?:\\.\\d+)?) ?(?:kV)?=(.+)");

        @Override
        public CatalogueFile convert(String text) {
            Matcher level = WITH_LEVEL.matcher(text);
            return level.matches()
                    ? new CatalogueFile(Path.of(level.group(2)), Double.valueOf(level.group(1)))
                    : new CatalogueFile(Path.of(text), null);
        }
    }

    static final class TapsArgument implements CommandLine.ITypeConverter<Taps> {
        @Override
        public Taps convert(String text) {
            return Arrays.stream(Taps.values())
                    .filter(choice -> Names.key(choice.name()).equals(Names.key(text)))
                    .findFirst()
                    .orElseThrow(() ->
                            new CommandLine.TypeConversionException("'" + text + "' is not on-load, all or none."));
        }
    }
}
