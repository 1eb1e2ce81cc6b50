package org.gridplan.studies.cases;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.LineType;
import org.gridplan.grid.internal.Corridors;
import org.gridplan.studies.Problem;
import org.gridplan.studies.StudyException;
import org.gridplan.studies.cases.ImportOptions.CatalogueFile;

/** Offers each line the types of the catalogue for its voltage level. */
final class Upgrades {
    /** A catalogue serves the levels within this share of its own, so one for 20 kV serves 22 kV. */
    private static final double SAME_LEVEL = 0.25;

    private static final Comparator<LineType> STRONGEST_FIRST = Comparator.comparingDouble(
                    (LineType type) -> -Objects.requireNonNullElse(type.maxA(), 0.0))
            .thenComparingDouble(LineType::rOhmPerKm);

    private final String file;
    private final CaseGrid grid;
    private final List<Problem> notes;
    private final SortedMap<Double, List<Branch>> linesByLevel;
    private final Map<Double, CatalogueTable> catalogues = new HashMap<>();

    /** Reads the catalogues, and adds their types to the grid's own. */
    Upgrades(String file, CaseGrid grid, List<CatalogueFile> files, List<Problem> notes) {
        this.file = file;
        this.grid = grid;
        this.notes = notes;
        linesByLevel = grid.branches.stream()
                .filter(branch -> branch.kind == Branch.Kind.LINE)
                .collect(Collectors.groupingBy(branch -> branch.from.kv, TreeMap::new, Collectors.toList()));
        Map<String, String> listedIn = new HashMap<>();
        for (CatalogueFile given : files) {
            CatalogueTable catalogue = CatalogueTable.read(given.file(), notes);
            for (LineType type : catalogue.types()) {
                String other = listedIn.putIfAbsent(type.type(), catalogue.file());
                if (other != null) {
                    throw new StudyException(new Problem(
                            catalogue.file(),
                            0,
                            "type",
                            type.type(),
                            "This type is also in " + other + ".",
                            "Give each type its own name."));
                }
                grid.types.put(type.type(), type);
            }
            if (!linesByLevel.isEmpty()) {
                assign(catalogue, Objects.requireNonNullElseGet(given.kv(), this::mainLevel));
            }
        }
    }

    private double mainLevel() {
        return Collections.max(
                        linesByLevel.entrySet(),
                        Comparator.comparingInt(level -> level.getValue().size()))
                .getKey();
    }

    private void assign(CatalogueTable catalogue, double kv) {
        List<Double> levels = linesByLevel.keySet().stream()
                .filter(level -> Math.abs(level - kv) <= SAME_LEVEL * kv)
                .toList();
        if (levels.isEmpty() || levels.stream().anyMatch(catalogues::containsKey)) {
            throw new StudyException(Problem.inFile(
                    catalogue.file(),
                    "This catalogue is for " + Figures.text(kv) + " kV, where the case has "
                            + (levels.isEmpty() ? "no line." : "another."),
                    "Give one for each level, as in --line-types KV=FILE. The lines are at "
                            + Figures.some(linesByLevel.keySet().stream()
                                    .map(Figures::text)
                                    .toList())
                            + " kV."));
        }
        levels.forEach(level -> catalogues.put(level, catalogue));
    }

    /** The types that may replace a branch, the strongest first. */
    List<LineType> onOffer(Branch branch) {
        CatalogueTable catalogue = branch.kind == Branch.Kind.LINE ? catalogues.get(branch.from.kv) : null;
        return catalogue == null
                ? List.of()
                : catalogue.onOffer().stream().sorted(STRONGEST_FIRST).toList();
    }

    /** Gives a length to each line that lacks one, and names the levels that have no catalogue. */
    void measure() {
        linesByLevel.forEach((kv, lines) -> {
            CatalogueTable catalogue = catalogues.get(kv);
            if (catalogue == null) {
                notes.add(Problem.inFile(
                        file,
                        "These lines at " + Figures.text(kv) + " kV cannot be replaced, as no catalogue is for their"
                                + " level: " + Figures.ids(lines) + ".",
                        "Add --line-types " + Figures.text(kv) + "=FILE."));
            } else {
                estimateLengths(
                        lines.stream().filter(line -> line.lengthKm == 0).toList(), catalogue);
            }
        });
    }

    private void estimateLengths(List<Branch> unmeasured, CatalogueTable catalogue) {
        LineType thinnest = Collections.max(catalogue.types(), Comparator.comparingDouble(Upgrades::ohmPerKm));
        List<Branch> lines =
                unmeasured.stream().filter(line -> line.r != 0 || line.x != 0).toList();
        if (lines.isEmpty() || ohmPerKm(thinnest) == 0) {
            return;
        }
        for (Branch line : lines) {
            line.lengthKm = Figures.tidy(Math.hypot(line.r, line.x) * Math.pow(line.from.kv, 2) / ohmPerKm(thinnest));
        }
        notes.add(Problem.inFile(
                file,
                "The case gives no length for these lines, so each has as a placeholder the length of '"
                        + thinnest.type() + "' with the same impedance: " + Figures.ids(lines) + ".",
                "Write the true ones in length_km of lines.csv: a replacement's ohms and price follow from them."));
    }

    private static double ohmPerKm(LineType type) {
        return Math.hypot(type.rOhmPerKm(), type.xOhmPerKm());
    }

    /** Makes the lines of a corridor upgradable. Many circuits get only the strongest types, as they combine in too many ways. */
    void offer(List<Branch> corridor) {
        int most = (int) Math.pow(Corridors.MOST_WAYS, 1.0 / corridor.size()) - 2;
        long priced = grid.types.values().stream()
                .filter(type -> type.costPerKm() != null)
                .count();
        for (Branch branch : corridor) {
            if (branch.cost == null && branch.lengthKm > 0) {
                List<String> types = onOffer(branch).stream()
                        .limit(Math.max(0, most))
                        .map(LineType::type)
                        .toList();
                branch.upgrades = types.size() == priced ? List.of(Line.ANY_TYPE) : types;
            }
        }
    }
}
