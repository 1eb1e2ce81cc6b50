package org.gridplan.reports.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.contracts.plan.Costs;
import org.gridplan.contracts.plan.HistoryRun;
import org.gridplan.contracts.plan.HistoryRun.DayRun;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.UncertaintySettings;
import org.gridplan.reports.html.Blocks;
import org.gridplan.reports.html.Element;
import org.gridplan.reports.page.Page;
import org.gridplan.reports.table.Format;
import org.gridplan.reports.table.Table;
import org.gridplan.reports.view.Calendar;
import org.gridplan.reports.view.PlanView;
import org.gridplan.reports.view.ResultSentences;
import org.gridplan.reports.words.Wording;

/** A plan on every day of the history: a calendar, the days that matter, and the costs beside the planned ones. */
final class HistorySection {
    private static final int DAYS_SHOWN = 12;
    private static final int HARDEST = 3;

    /**
     * Days with unserved firm load, then by unserved charging, then by demand. The loading cannot tell them apart, since a dispatch
     * fills a limit on many days, so it serves only for a result that has no demands.
     */
    private static final Comparator<DayRun> HARDEST_FIRST = Comparator.comparing(DayRun::served)
            .thenComparingDouble(day -> -Math.rint(Objects.requireNonNullElse(day.unservedChargingKwh(), 0.0)))
            .thenComparingDouble(day -> -Objects.requireNonNullElse(day.peakDemandKw(), loading(day)));

    private record Cost(String name, double planned, double history) {}

    private final PlanResult result;
    private final HistoryRun run;
    private final Set<String> hard;
    private final boolean rated;

    HistorySection(PlanResult result, HistoryRun run, PlanView view) {
        this.result = result;
        this.run = run;
        hard = Set.copyOf(result.hardDays());
        rated = !view.lines().noneRated();
    }

    void addTo(Page page, ResultSentences findings) {
        List<Element> blocks = new ArrayList<>(List.of(
                Blocks.paragraph((findings.history() + " " + findings.hardDays()).strip()),
                page.calendar(calendar()),
                Blocks.caption(explanation(findings.study()))));
        Costs planned = result.costs();
        if (planned != null) {
            Table<Cost> costs = costs(planned);
            blocks.add(Blocks.table(costs, costs.rows().get(costs.rows().size() - 1)::equals));
        }
        List<DayRun> hardestFirst = run.days().stream().sorted(HARDEST_FIRST).toList();
        List<DayRun> notable = IntStream.range(0, hardestFirst.size())
                .filter(rank -> rank < HARDEST || !marks(hardestFirst.get(rank)).isEmpty())
                .mapToObj(hardestFirst::get)
                .toList();
        blocks.add(Blocks.heading("The hardest days and the marked ones"));
        blocks.addAll(Blocks.firstAndFolded(notable, DAYS_SHOWN, this::table));
        page.section("history", "The whole history", blocks);
    }

    private String explanation(Study study) {
        List<String> sentences = new ArrayList<>();
        if (run.days().stream().anyMatch(DayRun::typical)) {
            sentences.add(
                    "The plan is costed on scenarios that each stand for a group of like days. The typical day is the nearest of its group.");
        }
        if (!hard.isEmpty()) {
            sentences.add(
                    "A hard day is one that an earlier plan could not serve. It limits the plan, and has no weight in its cost.");
        }
        UncertaintySettings.Method method = study.uncertainty().method();
        if (method == UncertaintySettings.Method.DRO || method == UncertaintySettings.Method.ROBUST) {
            sentences.add("The planned cost is a worst case, while every day of the history counts alike.");
        }
        return String.join(" ", sentences);
    }

    private static double loading(DayRun day) {
        return Math.max(day.maxLineLoading(), day.maxSubstationLoading());
    }

    private List<Calendar.Mark> marks(DayRun day) {
        return Arrays.stream(Calendar.Mark.values())
                .filter(mark -> switch (mark) {
                    case TYPICAL -> day.typical();
                    case HARD -> hard.contains(day.day());
                    case UNSERVED -> !day.served();
                })
                .toList();
    }

    private Calendar calendar() {
        List<Calendar.Entry> days = run.days().stream()
                .map(day -> new Calendar.Entry(day.day(), Math.rint(1000 * loading(day)) / 10, marks(day), facts(day)))
                .toList();
        double min = days.stream().mapToDouble(Calendar.Entry::figure).min().orElse(0);
        double max = days.stream().mapToDouble(Calendar.Entry::figure).max().orElse(100);
        return Calendar.of(
                "Each day's highest loading of a line or substation, % of the rating",
                Math.floor(min), Math.ceil(max), days);
    }

    private Map<String, String> facts(DayRun day) {
        Map<String, String> facts = new LinkedHashMap<>();
        if (rated) {
            facts.put("Lines", Format.PERCENT.of(day.maxLineLoading()));
        }
        facts.put("Substations", Format.PERCENT.of(day.maxSubstationLoading()));
        facts.put(
                "Voltage",
                Format.PER_UNIT.of(day.minVoltagePu()) + " to " + Format.PER_UNIT.of(day.maxVoltagePu()) + " pu");
        facts.put("A year of it", Format.AMOUNT.of(day.cost()) + " " + result.currency());
        if (day.scenario() != null) {
            facts.put("Scenario", day.scenario());
        }
        return facts;
    }

    private Table<Cost> costs(Costs planned) {
        List<Cost> rows = Stream.concat(
                        Arrays.stream(CostItem.values())
                                .map(item -> new Cost(item.heading(), item.of(planned), item.of(run.costs())))
                                .filter(row -> Math.abs(row.history - row.planned) >= 0.005),
                        Stream.of(new Cost("Total, with what does not differ", planned.total(), run.totalCost())))
                .toList();
        return new Table<>("Planned and over the history", rows)
                .text("item", (result.currency() + " a year").strip(), Cost::name)
                .number("planned", "As planned", Format.AMOUNT, Cost::planned)
                .number("history", "On every day", Format.AMOUNT, Cost::history)
                .number("difference", "Difference", Format.AMOUNT, row -> row.history - row.planned);
    }

    Table<DayRun> table(List<DayRun> days) {
        return new Table<>("History", days)
                .text("day", "Day", DayRun::day)
                .text(
                        "marks",
                        "Marked",
                        day -> marks(day).stream().map(Wording::keyword).collect(Collectors.joining(", ")))
                .text("scenario", "In scenario", DayRun::scenario)
                .number(
                        "max_line_loading",
                        "Highest line loading",
                        Format.PERCENT,
                        day -> rated ? Double.valueOf(day.maxLineLoading()) : null)
                .number(
                        "max_substation_loading",
                        "Highest substation loading",
                        Format.PERCENT,
                        DayRun::maxSubstationLoading)
                .number("min_voltage_pu", "Lowest voltage, pu", Format.PER_UNIT, DayRun::minVoltagePu)
                .number("max_voltage_pu", "Highest voltage, pu", Format.PER_UNIT, DayRun::maxVoltagePu)
                .number("cost", "A year of such days, " + result.currency(), Format.AMOUNT, DayRun::cost)
                .number("peak_demand_kw", "Highest demand, kW", Format.TENTHS, DayRun::peakDemandKw)
                .number("unserved_charging_kwh", "Unserved charging, kWh", Format.TENTHS, DayRun::unservedChargingKwh);
    }
}
