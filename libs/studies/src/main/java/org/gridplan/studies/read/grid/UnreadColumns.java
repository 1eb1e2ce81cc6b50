package org.gridplan.studies.read.grid;

import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.Decision;
import org.gridplan.contracts.study.Generator;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.LineType;
import org.gridplan.contracts.study.Load;
import org.gridplan.contracts.study.Stage;
import org.gridplan.contracts.study.StationSite;
import org.gridplan.contracts.study.Storage;
import org.gridplan.contracts.study.SubstationOption;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.table.Table;
import org.gridplan.studies.table.TitleMeaning;
import org.gridplan.studies.text.Numeral;
import org.gridplan.studies.text.Unit;
import org.jspecify.annotations.Nullable;

/**
 * Finds the columns that may not be left out with a mere warning: those that look like a limit or a load, on a row that
 * has none without them.
 *
 * @param records what was read of the table, one for each row
 */
public record UnreadColumns(Table table, List<?> records) {
    private static final String LEAVE_OUT = " To leave it out, begin its name with #.";
    private static final String AS_RATING =
            "Call it 'max_a', or state its unit in a title such as 'rating (kA)' or 'rating (MVA)'.";

    /** What a row goes without, as it follows "This looks like". */
    private record Loss(String what, String remedy) {}

    /** A cell of a column that nothing reads. Its value is NaN if it is no number. */
    private record Cell(String text, double value, @Nullable Unit unit, boolean varies, List<TitleMeaning> kinds) {
        boolean is(TitleMeaning kind) {
            return kinds.contains(kind) && text.chars().anyMatch(digit -> digit >= '1' && digit <= '9');
        }

        boolean is(TitleMeaning kind, DoublePredicate matters) {
            return kinds.contains(kind) && !Double.isNaN(value) && matters.test(value);
        }
    }

    /** The error of leaving a column out, or null if nothing that matters is lost. */
    @Nullable
    public Problem of(Table.Column column) {
        if (records.size() != table.rows().size()) {
            return null;
        }
        String unit = table.unitInTitle(column);
        List<TitleMeaning> kinds = Stream.of(TitleMeaning.values())
                .filter(kind -> kind.fits(column.name(), unit))
                .toList();
        Unit stated = Unit.parse(unit);
        boolean varies = table.rows().stream()
                        .filter(row -> !row.isBlank(column))
                        .map(row -> row.cell(column))
                        .distinct()
                        .limit(2)
                        .count()
                > 1;
        for (int at = 0; at < records.size() && !kinds.isEmpty(); at++) {
            Table.Row row = table.rows().get(at);
            String text = row.cell(column);
            Loss loss = row.isBlank(column)
                    ? null
                    : loss(records.get(at), new Cell(text, Numeral.of(text).value(), stated, varies, kinds));
            if (loss != null) {
                return table.atHeader(
                        "",
                        column.name(),
                        "This column is not read, and looks like " + loss.what() + ", which row " + row.line()
                                + " would go without.",
                        loss.remedy() + LEAVE_OUT);
            }
        }
        return null;
    }

    private static @Nullable Loss loss(Object record, Cell cell) {
        if (record instanceof Line line) {
            return ofLine(line, cell);
        } else if (record instanceof LineType type) {
            return ofType(type, cell);
        } else if (record instanceof Bus bus) {
            return ofBus(bus, cell);
        } else if (record instanceof SubstationOption option) {
            return ofSubstation(option, cell);
        } else if (record instanceof Load load) {
            return ofLoad(load.pKw(), cell);
        } else if (record instanceof Generator unit
                && unit.profile() == null
                && cell.kinds().contains(TitleMeaning.SERIES)) {
            return new Loss("the series of its output", "Call it 'profile'.");
        } else if (record instanceof Generator unit) {
            return ofUnits(unit.existingUnits() + unit.maxUnits(), cell);
        } else if (record instanceof Storage unit) {
            return ofUnits(unit.existingUnits() + unit.maxUnits(), cell);
        } else if (record instanceof Stage && cell.is(TitleMeaning.GROWTH)) {
            return new Loss("a growth of load", "Call it by a key, such as 'grid.load_scale'.");
        } else if (record instanceof StationSite && (cell.is(TitleMeaning.MAXIMUM) || cell.is(TitleMeaning.RATING))) {
            return new Loss("a limit", "Limit a site's chargers in the table decisions.");
        } else if (record instanceof Decision rule
                && rule.most() == null
                && cell.is(TitleMeaning.MAXIMUM, any -> true)) {
            return new Loss("a limit", "Call it 'max'.");
        }
        return null;
    }

    public static boolean isUnrated(Line line) {
        return line.maxA() == null && line.maxKw() == null;
    }

    private static @Nullable Loss ofLine(Line line, Cell cell) {
        if (isUnrated(line) && cell.is(TitleMeaning.RATING)) {
            return new Loss("a rating", AS_RATING);
        }
        if (line.ratio() == null && cell.is(TitleMeaning.TAP, tap -> tap != 0 && tap != 1)) {
            return new Loss("a tap", "Give it as 'ratio', in per unit.");
        }
        return derating(cell);
    }

    private static @Nullable Loss ofType(LineType type, Cell cell) {
        if (type.maxA() == null && cell.is(TitleMeaning.RATING)) {
            return new Loss("a rating", "Call it 'max_a', or state its unit in a title such as 'rating (kA)'.");
        }
        if (type.kv() == null && cell.is(TitleMeaning.VOLTAGE_LEVEL) && cell.varies()) {
            return new Loss("a rated voltage", "Call it 'kv'.");
        }
        return derating(cell);
    }

    private static @Nullable Loss derating(Cell cell) {
        return cell.is(TitleMeaning.DERATING, share -> share > 0 && share != 1 && share < 100)
                ? new Loss("a derating", "Multiply the ratings by it, or set grid.max_loading.")
                : null;
    }

    private static @Nullable Loss ofBus(Bus bus, Cell cell) {
        if ((bus.minPu() == null && (cell.is(TitleMeaning.LOWEST_VOLTAGE) || cell.is(TitleMeaning.VOLTAGE_BAND)))
                || (bus.maxPu() == null && cell.is(TitleMeaning.HIGHEST_VOLTAGE))) {
            return new Loss("a voltage limit", "Give limits as 'min_pu' and 'max_pu', such as 0.95 and 1.05.");
        }
        if (bus.baseKv() == null && cell.is(TitleMeaning.VOLTAGE_LEVEL) && cell.varies()) {
            return new Loss("a voltage level", "Call it 'base_kv'.");
        }
        if (bus.maxPiles() == null && cell.is(TitleMeaning.MAX_PILES, any -> true)) {
            return new Loss("a limit on piles", "Call it 'max_piles'.");
        }
        return ofLoad(bus.pKw(), cell);
    }

    private static @Nullable Loss ofLoad(double kw, Cell cell) {
        if (kw == 0 && cell.is(TitleMeaning.LOAD, other -> other != 0)) {
            return new Loss("a load", "Add it to 'p_kw', or give it a row in the table loads.");
        }
        return kw != 0 && cell.is(TitleMeaning.MULTIPLIER, factor -> factor != 1)
                ? new Loss("a multiplier of load", "Multiply 'p_kw' and 'q_kvar' by it.")
                : null;
    }

    private static @Nullable Loss ofSubstation(SubstationOption option, Cell cell) {
        Unit unit = cell.unit();
        boolean power = unit != null && (unit.kind() == Unit.Kind.APPARENT_POWER || unit.kind() == Unit.Kind.POWER);
        if (unit != null
                && power
                && cell.is(TitleMeaning.CAPACITY, own -> own > 0 && unit.convert(own) < option.capacityKw())) {
            return new Loss("a capacity below 'capacity_kw'", "Lower 'capacity_kw' and 'capacity_kvar' to fit it.");
        }
        return option.sourcePu() == null && cell.is(TitleMeaning.SOURCE_VOLTAGE, pu -> pu > 0 && pu != 1 && pu < 2)
                ? new Loss("a source voltage", "Call it 'source_pu'.")
                : derating(cell);
    }

    private static @Nullable Loss ofUnits(int units, Cell cell) {
        return units == 0 && cell.is(TitleMeaning.UNITS)
                ? new Loss("a number of units", "Call it 'existing_units', or 'max_units' if they may be built.")
                : null;
    }
}
