package org.gridplan.importers;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.text.Words;
import org.gridplan.grid.network.Network;
import org.gridplan.importers.matpower.MatpowerReader;
import org.gridplan.importers.model.CaseBranch;
import org.gridplan.importers.model.CaseGrid;
import org.gridplan.importers.model.CaseGrid.Node;
import org.gridplan.importers.model.CaseStudy;
import org.gridplan.importers.model.ImportOptions;
import org.gridplan.importers.offers.Reinforcement;
import org.gridplan.importers.pandapower.PandapowerReader;
import org.gridplan.studies.StudyChecks;
import org.gridplan.studies.check.StudyPeriod;
import org.gridplan.studies.flow.PeakFlow;
import org.gridplan.studies.flow.PeakState;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.problems.ResultNotes;
import org.gridplan.studies.problems.StudyException;
import org.gridplan.studies.read.FileSettings;
import org.gridplan.studies.read.LoadedStudy;
import org.gridplan.studies.text.Names;
import org.gridplan.studies.text.Numeral;
import org.gridplan.studies.text.TextDecoder;
import org.jspecify.annotations.Nullable;

/** A MATPOWER or pandapower case that has been read: its power flow, and the study that reconfigures or reinforces it. */
public final class PowerCase {
    private static final String ONE_MOMENT =
            "The case is one moment. As a placeholder its load lasts all year, and the cost is the kWh lost.";

    private final String file;
    private final CaseGrid grid;
    private final String name;
    private final List<Problem> warnings;

    private PowerCase(String file, CaseGrid grid, List<Problem> warnings) {
        this.file = file;
        this.grid = grid;
        this.warnings = warnings;
        name = Objects.requireNonNullElse(Names.label(file.replaceFirst("(?<=.)\\.[^.]*$", "")), "case");
    }

    /** Whether a path names a case and not a study, by its ending. */
    public static boolean isCase(Path path) {
        String name = path.toString().toLowerCase(Locale.ROOT);
        return !Files.isDirectory(path)
                && Stream.of(".m", ".json", ".mat", ".p", ".txt").anyMatch(name::endsWith);
    }

    /**
     * Reads a case, which is pandapower's if it is JSON.
     *
     * @throws StudyException with everything that is wrong, or that the model cannot hold
     */
    public static PowerCase read(Path path) {
        String file = String.valueOf(path.getFileName());
        if (file.endsWith(".mat") || file.endsWith(".p")) {
            throw new StudyException(Problem.inFile(
                    file,
                    "Binary cases are not read.",
                    "Save it as a .m file with MATPOWER's savecase, or with pandapower's to_json."));
        }
        Problems problems = new Problems();
        // Only comments and names have letters beyond ASCII, so a warning about those is not passed on.
        String text = TextDecoder.read(path, path.toString(), problems);
        problems.throwIfAny();
        return parse(file, Objects.requireNonNull(text));
    }

    static PowerCase parse(String file, String text) {
        Problems problems = new Problems();
        CaseGrid grid = text.stripLeading().startsWith("{") || file.endsWith(".json")
                ? PandapowerReader.read(file, text, problems)
                : MatpowerReader.read(file, text, problems);
        if (grid.sources.isEmpty()) {
            problems.error(Problem.inFile(
                    file,
                    "The case has no source in service.",
                    "It needs a reference bus with a generator, or an external grid."));
        } else {
            CaseEquivalents.apply(grid, !problems.hasErrors());
        }
        problems.throwIfAny();
        return new PowerCase(file, grid, problems.warnings());
    }

    /** What was left out or replaced in reading the case. */
    public List<Problem> warnings() {
        return warnings;
    }

    /**
     * Solves the case as it is switched.
     *
     * @throws StudyException if it is not radial, or cannot carry its load
     */
    public PeakFlow powerFlow() {
        // A nameplate would round a transformer's ohms, and no tap moves here.
        CaseGrid exact = grid.copy();
        for (CaseBranch branch : exact.branches) {
            branch.nameplate = null;
            branch.taps = null;
        }
        PeakState state = PeakFlow.today(StudyPeriod.ofPeakLoad(CaseStudy.of(name, exact)), file);
        return PeakFlow.of(
                state,
                grid.nodes.values().stream()
                        .collect(Collectors.toMap(
                                node -> node.id, node -> new PeakFlow.CaseBus(node.internal, node.noLoadKw))),
                line -> Terminals.of(grid.branches.get(line), state, line).loading());
    }

    /** The minimum-loss reconfiguration study with the case's own limits, for which there may be no plan. */
    LoadedStudy study() {
        return study(ImportOptions.DEFAULT);
    }

    /**
     * The study that the options ask for. All that the import left out, changed or assumed is among its notes.
     *
     * @throws StudyException if a catalogue is faulty
     */
    public LoadedStudy study(ImportOptions options) {
        List<Problem> notes = notes();
        CaseGrid own = grid.copy();
        chooseTaps(own.branches, options.taps(), notes);
        PeakState today = limitTransformers(own);
        Study moment;
        List<Problem> doubts = new ArrayList<>();
        if (options.reinforces()) {
            moment = new Reinforcement(file, own, today, notes).study(name, options);
        } else if (options.widenLimits()) {
            moment = CaseLimits.widen(CaseStudy.of(name, own), own, file, notes);
        } else {
            moment = CaseStudy.of(name, own);
            doubts.addAll(CaseLimits.doubt(moment, file));
        }
        Map<Node, Double> cores = own.coresOnLines();
        note(
                notes,
                node -> Math.abs(node.noLoadKw - cores.getOrDefault(node, 0.0)) > 1e-9,
                "No-load losses become shunts, which a plan supplies but does not count as losses, at these buses: ");
        Study study =
                new Generation(own.resources, file, notes, doubts).addTo(moment).noting(ResultNotes.of(notes));
        notes.addAll(doubts);
        return checked(options.reinforces() ? study : study.noting(List.of(file + ": " + ONE_MOMENT)), notes);
    }

    /** Takes the range from each tap changer that is to be held, and says which those are. */
    private void chooseTaps(List<CaseBranch> branches, ImportOptions.Taps choice, List<Problem> notes) {
        List<String> free = new ArrayList<>();
        List<String> held = new ArrayList<>();
        for (CaseBranch branch : branches) {
            CaseBranch.TapRange range = branch.taps;
            if (range != null) {
                boolean moves =
                        choice == ImportOptions.Taps.ON_LOAD ? range.onLoad() : choice == ImportOptions.Taps.ALL;
                branch.taps = moves ? range : null;
                (moves ? free : held)
                        .add(branch.id + " (ratio " + Numeral.brief(branch.ratio) + ", of " + Numeral.brief(range.min())
                                + " to " + Numeral.brief(range.max()) + ")");
            }
        }
        if (!free.isEmpty()) {
            notes.add(Problem.inFile(
                    file,
                    "These tap changers are taken to move under load, so a plan sets them in each period: "
                            + Words.some(free) + ".",
                    "To hold them, import with --taps none, or empty min_ratio and max_ratio in lines.csv."));
        }
        if (!held.isEmpty()) {
            notes.add(Problem.inFile(
                    file,
                    "These tap changers are held where they stand, as off-load ones are: " + Words.some(held) + ".",
                    "To free them, import with --taps all, or give min_ratio and max_ratio in lines.csv."));
        }
    }

    /** Fits the transformers' limits to the flows of today's grid, made radial, and returns those flows if there are any. */
    private @Nullable PeakState limitTransformers(CaseGrid own) {
        Network network = new Network(CaseStudy.of(name, own));
        PeakState today = new PeakState(network, Reconfiguration.nearestToToday(network));
        if (!today.converged()) {
            return null;
        }
        for (int line = 0; line < own.branches.size(); line++) {
            CaseBranch branch = own.branches.get(line);
            if (branch.kind == CaseBranch.Kind.TRANSFORMER && today.live(line)) {
                Terminals.of(branch, today, line).limit(branch, today.loading(line));
            }
        }
        return today;
    }

    /** Holds the study to the rules that it will meet when it is planned. */
    private LoadedStudy checked(Study made, List<Problem> notes) {
        try {
            LoadedStudy checked = StudyChecks.check(made);
            notes.addAll(inCase(checked.warnings()));
            return new LoadedStudy(checked.study(), List.copyOf(notes), FileSettings.UNSTATED);
        } catch (StudyException e) {
            throw new StudyException(inCase(e.problems()), notes);
        }
    }

    private List<Problem> inCase(List<Problem> problems) {
        return problems.stream()
                .map(problem -> Problem.inFile(file, "In its study, " + problem.describe(), ""))
                .toList();
    }

    /** The reader's warnings, and those that matter to a plan but not to a power flow. */
    private List<Problem> notes() {
        List<Problem> notes = new ArrayList<>(warnings);
        note(
                notes,
                node -> grid.sources.containsKey(node) && grid.sources.get(node).minKw() > 0,
                "The model has no least output for a source, so it is not kept at these buses: ");
        note(
                notes,
                node -> !grid.sources.containsKey(node) && !node.internal && (node.minPu <= 0 || node.maxPu >= 2),
                "Where the case has no voltage limits, 0.9 and 1.1 pu are taken, at these buses: ");

        return notes;
    }

    private void note(List<Problem> notes, Predicate<Node> concerned, String message) {
        List<String> ids = grid.nodes.values().stream()
                .filter(concerned)
                .map(node -> node.id)
                .toList();
        if (!ids.isEmpty()) {
            notes.add(Problem.inFile(file, message + Words.some(ids) + ".", ""));
        }
    }
}
