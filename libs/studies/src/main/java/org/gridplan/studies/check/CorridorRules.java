package org.gridplan.studies.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.gridplan.contracts.study.Line;
import org.gridplan.grid.network.Corridor;
import org.gridplan.grid.network.Corridors;
import org.gridplan.grid.network.Network;

/** That the rows of each corridor can be used as they are written. The study has no other errors. */
final class CorridorRules {
    private final Network network;
    private final Corridors corridors;
    private final Origins origins;
    private final BitSet closable = new BitSet();

    CorridorRules(Network network, Origins origins) {
        this.network = network;
        this.origins = origins;
        corridors = network.corridors();
        corridors.all().stream()
                .flatMap(corridor -> corridor.circuits().stream())
                .forEach(circuit -> Arrays.stream(circuit.lines()).forEach(closable::set));
    }

    void check() {
        List<Integer> shutOut = new ArrayList<>();
        List<Integer> alternatives = new ArrayList<>();
        for (Corridor corridor : corridors.all()) {
            if (corridor.ways() > Corridors.MAX_WAYS) {
                spot(corridor.lines()[0])
                        .error(
                                "line",
                                id(corridor.lines()[0]),
                                "The rows on this pair of buses, with their upgrades, can be combined in more than "
                                        + Corridors.MAX_WAYS + " ways.",
                                "Offer fewer upgrades on parallel rows, or fewer such rows.");
                continue;
            }
            List<Integer> rows = Arrays.stream(corridor.lines())
                    .filter(line -> corridors.row(line) == line)
                    .boxed()
                    .toList();
            rows.stream().filter(row -> !closable.get(row)).forEach(shutOut::add);
            ratios(rows.stream().filter(closable::get).toList());
            for (Corridor.Circuit circuit : corridor.circuits()) {
                Arrays.stream(circuit.lines()).filter(this::exists).skip(1).forEach(alternatives::add);
            }
        }
        origins.warnOfFirst(
                TableName.LINES,
                shutOut,
                "line",
                this::id,
                row -> "This is an alternative to the fixed line '" + id(firstAlternative(row, Line.Status.FIXED))
                        + "' on the same pair of buses, so it can never be " + (exists(row) ? "closed." : "built."),
                "To run them together, set 'parallel' to yes on this row. To let it replace that line, make that one switchable.");
        origins.warnOfFirst(
                TableName.LINES,
                alternatives,
                "line",
                this::id,
                row -> "This and line '" + id(firstAlternative(row, Line.Status.OPEN))
                        + "' join the same pair of buses, so they are alternatives, and only one is ever closed.",
                "To run them together, set 'parallel' to yes on this row, or make both fixed.");
    }

    /** A row must match a fixed one, or one that is closed beside it today. Any other parallel row must match some row. */
    private void ratios(List<Integer> rows) {
        int lead = rows.stream().min(Comparator.comparing(this::status)).orElseThrow();
        for (int row : rows) {
            boolean mustMatch = status(lead) == Line.Status.FIXED || status(row) == Line.Status.SWITCHABLE;
            if (!corridors.alternatives(row, lead)
                    && !corridors.ratiosMatch(row, lead)
                    && (mustMatch || lacksPartner(row, rows))) {
                mismatch(row, lead);
            }
        }
    }

    private boolean lacksPartner(int row, List<Integer> rows) {
        return network.line(row).parallel()
                && rows.stream().noneMatch(other -> other != row && corridors.ratiosMatch(row, other));
    }

    private void mismatch(int row, int other) {
        Line line = network.line(row);
        boolean range = line.minRatio() != null || network.line(other).minRatio() != null;
        spot(row)
                .error(
                        range ? "min_ratio" : "ratio",
                        Objects.requireNonNullElse(range ? line.minRatio() : line.ratio(), ""),
                        "This runs beside line '" + id(other)
                                + "', but their ratios differ, so a current would circle between them.",
                        "Give both the same 'from' bus, and the same ratio or range.");
    }

    /** The first other line in a row's place whose status is the one given, or comes before it. */
    private int firstAlternative(int row, Line.Status atMost) {
        return Arrays.stream(corridors.of(row).lines())
                .filter(line -> line != row
                        && corridors.alternatives(line, row)
                        && status(line).compareTo(atMost) <= 0)
                .findFirst()
                .orElseThrow();
    }

    private Line.Status status(int line) {
        return network.line(line).status();
    }

    private boolean exists(int line) {
        return status(line) != Line.Status.CANDIDATE;
    }

    private String id(int line) {
        return network.line(line).line();
    }

    private Origins.Spot spot(int row) {
        return origins.at(TableName.LINES, row);
    }
}
