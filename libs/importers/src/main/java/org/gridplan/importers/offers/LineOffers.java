package org.gridplan.importers.offers;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gridplan.contracts.study.Catalogue;
import org.gridplan.contracts.study.LineType;
import org.gridplan.contracts.text.Words;
import org.gridplan.importers.model.CaseBranch;
import org.gridplan.importers.model.CaseGrid;
import org.gridplan.importers.model.ImportOptions.CatalogueFile;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.StudyException;
import org.gridplan.studies.text.Numeral;
import org.jspecify.annotations.Nullable;

/** Offers each line the types of the catalogue for its voltage level. */
final class LineOffers implements CatalogueOffers {
    /** A catalogue serves the levels within this share of its own, so one for 20 kV serves 22 kV. */
    private static final double SAME_LEVEL = 0.25;

    /** A type that states its voltage is offered down to this share of it: a 1 kV cable at 0.23 kV, but no 12 kV cable at 0.4. */
    private static final double MIN_SHARE_OF_KV = 0.2;

    /** A file's types at one level: those that may be laid there, and those of them that are on offer. */
    private record Level(List<LineType> types, List<LineType> onOffer) {}

    private static final Comparator<LineType> STRONGEST_FIRST = Comparator.comparingDouble(
                    (LineType type) -> -Objects.requireNonNullElse(type.maxA(), 0.0))
            .thenComparingDouble(LineType::rOhmPerKm);

    private final String file;
    private final CaseGrid grid;
    private final List<Problem> notes;
    private final SortedMap<Double, List<CaseBranch>> linesByLevel;
    private final Map<Double, Level> catalogues = new HashMap<>();

    /** Reads the catalogues, and adds their types to the grid's own. */
    LineOffers(String file, CaseGrid grid, List<CatalogueFile> files, List<Problem> notes) {
        this.file = file;
        this.grid = grid;
        this.notes = notes;
        linesByLevel = grid.branches.stream()
                .filter(branch -> branch.kind == CaseBranch.Kind.LINE)
                .collect(Collectors.groupingBy(branch -> branch.from.kv, TreeMap::new, Collectors.toList()));
        Map<String, String> listedIn = new HashMap<>();
        for (CatalogueFile given : files) {
            String name = String.valueOf(given.file().getFileName());
            List<LineType> types = CatalogueTable.lineTypes(given.file(), grid.hertz, notes);
            List<Double> levels = linesByLevel.isEmpty() ? List.of() : levels(name, types, given.kv());
            levels.forEach(kv -> catalogues.put(kv, at(kv, types)));
            for (LineType type : types) {
                String other = listedIn.putIfAbsent(type.type(), name);
                if (other != null) {
                    throw new StudyException(new Problem(
                            name,
                            0,
                            "type",
                            type.type(),
                            "This type is also in " + other + ".",
                            "Give each type its own name."));
                }
                grid.types.put(type.type(), withVoltage(type, levels));
            }
        }
    }

    /** The levels that a file serves: those near the one given, or else those that its types are made for. */
    private List<Double> levels(String name, List<LineType> types, @Nullable Double given) {
        boolean stated = types.stream().allMatch(type -> type.costPerKm() == null || type.kv() != null);
        String remedy = "Give each type its kv, or a file for each level, as in --line-types KV=FILE. The lines are at "
                + Words.some(linesByLevel.keySet().stream().map(Numeral::brief).toList()) + " kV.";
        if (given == null && !stated && !near(linesByLevel.firstKey(), linesByLevel.lastKey())) {
            throw new StudyException(Problem.inFile(
                    name,
                    "The case has lines at several voltage levels, and this catalogue does not say which it is for.",
                    remedy));
        }
        List<Double> levels = linesByLevel.keySet().stream()
                .filter(level -> (given == null || near(level, given))
                        && !at(level, types).onOffer().isEmpty())
                .toList();
        if (levels.isEmpty() || levels.stream().anyMatch(catalogues::containsKey)) {
            throw new StudyException(Problem.inFile(
                    name,
                    levels.isEmpty()
                            ? "No type on offer here is made for a line of the case"
                                    + (given == null ? "." : " at " + Numeral.brief(given) + " kV.")
                            : "This catalogue is for a level for which the case has another.",
                    remedy));
        }
        return levels;
    }

    private static boolean near(double level, double kv) {
        return Math.abs(level - kv) <= SAME_LEVEL * kv;
    }

    private static Level at(double kv, List<LineType> types) {
        List<LineType> suited = types.stream()
                .filter(type -> type.covers(kv) && (type.kv() == null || kv >= MIN_SHARE_OF_KV * type.kv()))
                .toList();
        return new Level(
                suited,
                Catalogue.conductorsAt(kv, suited).stream()
                        .sorted(STRONGEST_FIRST)
                        .toList());
    }

    /** A type that states no voltage is made for the highest level that its file serves, or that the case has it at. */
    private LineType withVoltage(LineType type, List<Double> levels) {
        Double kv = type.kv() != null
                ? type.kv()
                : Stream.concat(
                                levels.stream(),
                                grid.branches.stream()
                                        .filter(branch -> type.type().equals(branch.type))
                                        .map(branch -> branch.from.kv))
                        .map(Numeral::tidy)
                        .max(Double::compare)
                        .orElse(null);
        return new LineType(
                type.type(),
                type.rOhmPerKm(),
                type.xOhmPerKm(),
                type.maxA(),
                type.costPerKm(),
                type.failuresPerKmYear(),
                type.chargingKvarPerKm(),
                kv);
    }

    @Override
    public List<Offer> onOffer(CaseBranch branch) {
        Level level =
                branch.kind == CaseBranch.Kind.LINE && branch.lengthKm > 0 ? catalogues.get(branch.from.kv) : null;
        return level == null
                ? List.of()
                : level.onOffer().stream()
                        .map(type -> new Offer(
                                type.type(),
                                Math.sqrt(3)
                                        * branch.from.kv
                                        * Objects.requireNonNullElse(type.maxA(), Double.POSITIVE_INFINITY),
                                circuit -> describe(circuit, type)))
                        .toList();
    }

    private static void describe(CaseBranch circuit, LineType type) {
        double baseOhm = circuit.from.kv * circuit.from.kv;
        circuit.r = circuit.lengthKm * type.rOhmPerKm() / baseOhm;
        circuit.x = circuit.lengthKm * type.xOhmPerKm() / baseOhm;
        circuit.chargingKvar = circuit.lengthKm * type.chargingKvarPerKm();
        circuit.cost = circuit.lengthKm * Objects.requireNonNull(type.costPerKm());
    }

    @Override
    public boolean isAny(CaseBranch branch, int count) {
        return Catalogue.conductorsAt(Numeral.tidy(branch.from.kv), List.copyOf(grid.types.values())).stream()
                .map(LineType::type)
                .collect(Collectors.toSet())
                .equals(onOffer(branch).stream().limit(count).map(Offer::type).collect(Collectors.toSet()));
    }

    /** Gives a length to each line that lacks one, and names the levels that have no catalogue. */
    void measure() {
        linesByLevel.forEach((kv, lines) -> {
            Level catalogue = catalogues.get(kv);
            if (catalogue == null) {
                notes.add(Problem.inFile(
                        file,
                        "These lines at " + Numeral.brief(kv) + " kV cannot be replaced, as no catalogue is for their"
                                + " level: " + CaseBranch.ids(lines) + ".",
                        "Add --line-types " + Numeral.brief(kv) + "=FILE."));
            } else {
                estimateLengths(
                        lines.stream().filter(line -> line.lengthKm == 0).toList(), catalogue);
            }
        });
    }

    private void estimateLengths(List<CaseBranch> unmeasured, Level catalogue) {
        LineType thinnest = Collections.max(catalogue.types(), Comparator.comparingDouble(LineOffers::ohmPerKm));
        List<CaseBranch> lines =
                unmeasured.stream().filter(line -> line.r != 0 || line.x != 0).toList();
        if (lines.isEmpty() || ohmPerKm(thinnest) == 0) {
            return;
        }
        for (CaseBranch line : lines) {
            line.lengthKm = Numeral.tidy(Math.hypot(line.r, line.x) * Math.pow(line.from.kv, 2) / ohmPerKm(thinnest));
        }
        notes.add(Problem.inFile(
                file,
                "The case gives no length for these lines, so each has as a placeholder the length of '"
                        + thinnest.type() + "' with the same impedance: " + CaseBranch.ids(lines) + ".",
                "Write the true ones in length_km of lines.csv: a replacement's ohms and price follow from them."));
    }

    private static double ohmPerKm(LineType type) {
        return Math.hypot(type.rOhmPerKm(), type.xOhmPerKm());
    }
}
