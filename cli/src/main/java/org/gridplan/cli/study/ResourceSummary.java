package org.gridplan.cli.study;

import static org.gridplan.cli.study.StudySummary.row;
import static org.gridplan.contracts.text.Words.count;
import static org.gridplan.reports.words.Wording.keyword;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gridplan.contracts.study.ChargingSettings;
import org.gridplan.contracts.study.Decision;
import org.gridplan.contracts.study.Generator;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.Profiles;
import org.gridplan.contracts.study.Storage;
import org.gridplan.contracts.study.Study;
import org.gridplan.studies.check.StudyPeriod;
import org.gridplan.studies.text.Numeral;

/** The rows of a study's summary on its generators, batteries, devices, decisions and series. */
final class ResourceSummary {
    private static final int MAX_SERIES = 10;

    private ResourceSummary() {}

    static List<String> of(Study study) {
        List<String> lines = new ArrayList<>();
        ChargingSettings charging = study.charging();
        if (charging != null && charging.flexibleShare() > 0) {
            lines.add(row(
                    "Flexibility",
                    "%s%% of slow charging may wait for %s h",
                    Numeral.round(100 * charging.flexibleShare(), 4),
                    Numeral.write(charging.shiftHours())));
        }
        labelled(
                "Generators",
                study.generators().stream()
                        .collect(Collectors.groupingBy(Generator::kind, TreeMap::new, Collectors.toList()))
                        .entrySet()
                        .stream()
                        .map(kind -> generators(kind.getKey(), kind.getValue()))
                        .toList(),
                lines);
        if (!study.storage().isEmpty()) {
            lines.add(row(
                    "Storage",
                    "%s: %s today, and up to %s more",
                    count(study.storage().size(), "site"),
                    size(study, Storage::existingUnits),
                    size(study, Storage::maxUnits)));
        }
        devices(study, lines);
        if (!study.decisions().isEmpty()) {
            List<Decision> rules = study.decisions();
            long forced = rules.stream().filter(rule -> rule.least() > 0).count();
            long forbidden = rules.stream()
                    .filter(rule -> Objects.equals(rule.most(), 0))
                    .count();
            lines.add(row(
                    "Decisions",
                    "%d forced, %d forbidden, %d limited",
                    forced,
                    forbidden,
                    rules.size() - forced - forbidden));
        }
        return lines;
    }

    private static String generators(String kind, List<Generator> rows) {
        boolean reactive = rows.stream().allMatch(unit -> unit.unitKw() == 0);
        ToDoubleFunction<Generator> size =
                reactive ? unit -> Math.max(unit.unitMaxKvar(), -unit.unitMinKvar()) : Generator::unitKw;
        return String.format(
                Locale.ROOT,
                "%1$s%2$s: %4$,.0f %3$s today, and up to %5$,.0f %3$s more",
                kind.isEmpty() ? "" : kind + " at ",
                count(rows.size(), "site"),
                reactive ? "kvar" : "kW",
                rows.stream()
                        .mapToDouble(unit -> unit.existingUnits() * size.applyAsDouble(unit))
                        .sum(),
                rows.stream()
                        .mapToDouble(unit -> unit.maxUnits() * size.applyAsDouble(unit))
                        .sum());
    }

    private static String size(Study study, ToIntFunction<Storage> units) {
        return String.format(
                Locale.ROOT,
                "%,.0f kW with %,.0f kWh",
                study.storage().stream()
                        .mapToDouble(each -> units.applyAsInt(each) * each.unitKw())
                        .sum(),
                study.storage().stream()
                        .mapToDouble(each -> units.applyAsInt(each) * each.unitKwh())
                        .sum());
    }

    private static void devices(Study study, List<String> lines) {
        List<String> parts = new ArrayList<>();
        study.lines().stream()
                .filter(line -> line.status() != Line.Status.CANDIDATE)
                .flatMap(line -> Stream.of(line.deviceFrom(), line.deviceTo()))
                .filter(Objects::nonNull)
                .collect(Collectors.groupingBy(device -> device, TreeMap::new, Collectors.counting()))
                .forEach((device, number) -> parts.add(keyword(device) + " at " + count(number, "end")));
        if (!study.deviceOptions().isEmpty()) {
            parts.add(count(study.deviceOptions().size(), "option"));
        }
        if (!parts.isEmpty()) {
            lines.add(row("Devices", "%s", String.join(", ", parts)));
        }
        if (study.reliability().usesTies()) {
            lines.add(row(
                    "Ties",
                    "%d open today, and %d that could be built",
                    ties(study, Line.Status.OPEN),
                    ties(study, Line.Status.CANDIDATE)));
        }
    }

    /** Counts the lines of one status whose two buses no closed line joins today. */
    static long ties(Study study, Line.Status status) {
        Set<Set<String>> closed = study.lines().stream()
                .filter(line -> line.status() == Line.Status.FIXED || line.status() == Line.Status.SWITCHABLE)
                .map(line -> Set.of(line.from(), line.to()))
                .collect(Collectors.toSet());
        return study.lines().stream()
                .filter(line -> line.status() == status && !closed.contains(Set.of(line.from(), line.to())))
                .count();
    }

    /** Each series that the study names, with its range over the days to be served. */
    static List<String> series(Study study) {
        Set<String> names = study.profiles().series().keySet();
        Collection<Profiles> days = StudyPeriod.days(study).values();
        List<String> ranges = new ArrayList<>();
        for (String name : names.stream().sorted().limit(MAX_SERIES).toList()) {
            DoubleSummaryStatistics range = range(days, name);
            ranges.add(name + ", from " + Numeral.round(range.getMin(), 4) + " to " + Numeral.round(range.getMax(), 4)
                    + (name.equals(study.economics().priceProfile())
                            ? ", added to the price of "
                                    + Numeral.write(study.economics().energyPerKwh())
                            : ""));
        }
        if (names.size() > MAX_SERIES) {
            ranges.add("and " + (names.size() - MAX_SERIES) + " more");
        }
        List<String> lines = new ArrayList<>();
        labelled("Series", ranges, lines);
        return lines;
    }

    static DoubleSummaryStatistics range(Collection<Profiles> days, String series) {
        return days.stream()
                .flatMapToDouble(day -> Arrays.stream(Objects.requireNonNull(day.named(series))))
                .summaryStatistics();
    }

    private static void labelled(String label, List<String> texts, List<String> lines) {
        for (int place = 0; place < texts.size(); place++) {
            lines.add(row(place == 0 ? label : "", "%s", texts.get(place)));
        }
    }
}
