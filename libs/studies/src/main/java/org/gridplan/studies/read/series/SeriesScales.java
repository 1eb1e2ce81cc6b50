package org.gridplan.studies.read.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.Generator;
import org.gridplan.contracts.study.Load;
import org.gridplan.contracts.study.Profiles;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.table.Table;
import org.gridplan.studies.text.Numeral;
import org.gridplan.studies.text.Units;

/** Turns what was measured into a study's series: kW and kWh into factors of what follows them, and prices into its own. */
final class SeriesScales {
    /** An idle inverter draws up to this share of its highest output. */
    private static final double STANDBY = 0.05;
    /** The most that 1 kW of a generator gives. */
    private static final double MAX_PER_KW = 1.2;
    /** A series that peaks below this many kW may be that of one house, with p_kw counting the houses. */
    private static final double MAX_OF_A_HOUSE = 50;

    private static final Pattern NO_POWER = Pattern.compile("(?i)[km]?var?h|[km]var?|[kmg]j");

    private final Map<String, List<Double>> sizes = new HashMap<>();
    private final Set<String> ofLoads = new HashSet<>();
    private final Set<String> ofGenerators = new HashSet<>(Set.of(Profiles.WIND));
    private final String currency;
    private final Problems problems;

    SeriesScales(List<Bus> buses, List<Load> loads, List<Generator> generators, String currency, Problems problems) {
        this.currency = currency;
        this.problems = problems;
        buses.forEach(bus -> follow(ofLoads, bus.series(), bus.pKw()));
        loads.forEach(load -> follow(ofLoads, load.series(), load.pKw()));
        generators.stream()
                .filter(unit -> unit.profile() != null)
                .forEach(unit -> follow(
                        ofGenerators,
                        Objects.requireNonNull(unit.profile()),
                        unit.unitKw() * Math.max(1, unit.existingUnits())));
    }

    private void follow(Set<String> kind, String series, double kw) {
        if (Math.abs(kw) > 0) {
            kind.add(series);
            sizes.computeIfAbsent(series, unused -> new ArrayList<>()).add(Math.abs(kw));
        }
    }

    /** Whether only generators follow a series. */
    boolean isWeather(String name) {
        return ofGenerators.contains(name) && !ofLoads.contains(name);
    }

    /** The series that loads follow. */
    Set<String> ofLoads() {
        return ofLoads;
    }

    private boolean isFollowed(String name) {
        return sizes.containsKey(name);
    }

    /** A column of prices. */
    SeriesColumn price(Table table, SeriesNames.Source source) {
        String name = source.name();
        Table.Column column = source.column();
        String unit = SeriesUnit.stated(source.header(), true);
        String brackets = source.header().isEmpty() ? "" : table.unitInTitle(column);
        Set<String> stated = SeriesUnit.currencies(unit + " " + brackets.replaceAll("\\p{L}*\\p{Ll}{2}\\p{L}*", ""));
        Set<String> own = SeriesUnit.currencies(currency);
        if (!stated.isEmpty() && !own.isEmpty() && Collections.disjoint(stated, own)) {
            problems.error(table.atHeader(
                    name,
                    unit.isEmpty() ? brackets : unit,
                    "These prices are in "
                            + (stated.size() == 1 ? stated.iterator().next() : "another currency")
                            + ", and the study's currency is " + currency + ".",
                    "Convert them to " + currency + ", and say so in the header."));
        }
        return new SeriesColumn(
                name,
                column,
                Units.perKwh(unit.isEmpty() ? brackets : unit.replaceFirst("(?i)^(eur|usd|gbp|chf)(?=c)", "")),
                false,
                0);
    }

    /** A column that multiplies something, and whose rows are of so many hours. */
    SeriesColumn factor(Table table, SeriesNames.Source source, double hours) {
        String name = source.name();
        Table.Column column = source.column();
        SeriesUnit unit = isFollowed(name) ? SeriesUnit.in(source.header()) : null;
        if (unit == null) {
            String stated = table.unitInTitle(column);
            if (isFollowed(name)
                    && !source.header().isEmpty()
                    && NO_POWER.matcher(stated).matches()) {
                problems.error(table.atHeader(
                        name,
                        stated,
                        "This unit cannot be converted to kW.",
                        "Give kW or kWh, or plain factors with no unit."));
            }
            return new SeriesColumn(name, column, 1, false, standby(name, table, column));
        }
        double[] numbers = numbers(table, column);
        double peakKw = unit.kw() * Arrays.stream(numbers).max().orElse(0) / (unit.energy() ? hours : 1);
        if (unit.energy() && isRegister(numbers)) {
            problems.error(table.atHeader(
                    name,
                    unit.text(),
                    "These values never fall, like the readings of a meter's register.",
                    "Give the energy of each period, which is the difference of two readings."));
            return new SeriesColumn(name, column, 1, false, 0);
        }
        return new SeriesColumn(
                name,
                column,
                baseKw(name, table, unit, peakKw) / unit.kw(),
                unit.energy(),
                standby(name, table, column));
    }

    private static boolean isRegister(double[] numbers) {
        long rises = IntStream.range(1, numbers.length)
                .filter(at -> numbers[at] > numbers[at - 1])
                .count();
        long falls = IntStream.range(1, numbers.length)
                .filter(at -> numbers[at] < numbers[at - 1])
                .count();
        return Math.min(rises, falls) == 0 && rises + falls > 24;
    }

    /** The kW at which the series is 1. What follows it then draws or gives what was measured, alone or together. */
    private double baseKw(String name, Table table, SeriesUnit unit, double peakKw) {
        List<Double> followers = Objects.requireNonNull(sizes.get(name));
        double total = followers.stream().mapToDouble(Double::doubleValue).sum();
        double first = followers.get(0);
        boolean alike = followers.stream().allMatch(kw -> kw == first);
        boolean weather = isWeather(name);
        String rows = (weather ? "the generators that follow it have " : "the loads that follow it have ")
                + Numeral.round(total, 4) + " kW";
        String peak = "This series reaches " + Numeral.round(peakKw, 4) + " kW, and " + rows + ". ";
        if (alike && (first == 1 || (first == unit.kw() && (followers.size() == 1 || !name.equals(Profiles.LOAD))))) {
            if (followers.size() > 1) {
                problems.warn(table.atHeader(
                        name,
                        unit.text(),
                        "Each of the " + followers.size() + " rows that follow this series is given all of it.",
                        "To share it among them, give each its own peak in kW."));
            }
            return first;
        } else if (weather && unit.kw() <= 1 && peakKw <= MAX_PER_KW && total > 2 * MAX_PER_KW) {
            problems.warn(table.atHeader(name, unit.text(), peak + "It is read as the output of 1 kW of them.", ""));
            return 1;
        } else if (peakKw <= (weather ? MAX_PER_KW : 3) * total
                && (total <= 2 * peakKw || peakKw > MAX_OF_A_HOUSE || peakKw == 0)) {
            if (followers.size() > 1 || Math.abs(peakKw / total - 1) > 0.2) {
                problems.warn(table.atHeader(
                        name,
                        unit.text(),
                        peak + "It is read as what they come to together, and does not multiply them.",
                        "If it should, take the unit out of the header."));
            }
        } else {
            problems.error(table.atHeader(
                    name,
                    unit.text(),
                    peak + "It could be what they come to together, or multiply them.",
                    "For the first, make their " + (weather ? "unit_kw" : "p_kw")
                            + " add up to about its peak. For the second, give plain factors, such as 0.8."));
        }
        return total;
    }

    /** An inverter's own use at night is no output. */
    private double standby(String name, Table table, Table.Column column) {
        if (!isWeather(name)
                || table.rows().stream()
                        .noneMatch(row ->
                                row.cell(column).chars().anyMatch(sign -> "-\u2212\u2013(".indexOf(sign) >= 0))) {
            return 0;
        }
        double lowest = -STANDBY * Arrays.stream(numbers(table, column)).max().orElse(0);
        List<Table.Row> idle = table.rows().stream()
                .filter(row ->
                        !SeriesColumn.isGap(row, column) && row.number(column) < 0 && row.number(column) >= lowest)
                .toList();
        if (!idle.isEmpty()) {
            idle.get(0)
                    .warn(
                            column,
                            "This is just below 0, as of an idle generator, and is read as 0"
                                    + Problem.andMoreRows(idle.size() - 1),
                            "");
        }
        return lowest;
    }

    private static double[] numbers(Table table, Table.Column column) {
        return table.rows().stream()
                .filter(row -> !SeriesColumn.isGap(row, column))
                .mapToDouble(row -> row.number(column))
                .filter(Double::isFinite)
                .toArray();
    }
}
