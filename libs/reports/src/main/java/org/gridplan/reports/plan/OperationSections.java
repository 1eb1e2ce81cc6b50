package org.gridplan.reports.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.gridplan.contracts.plan.PlanDetails;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.plan.PlanResult.WeightedScenario;
import org.gridplan.contracts.plan.StationQueues;
import org.gridplan.contracts.study.ChargingSettings;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.text.Words;
import org.gridplan.reports.html.Blocks;
import org.gridplan.reports.html.Chart;
import org.gridplan.reports.html.Chart.Series;
import org.gridplan.reports.html.Chart.Shape;
import org.gridplan.reports.html.Colours;
import org.gridplan.reports.html.Element;
import org.gridplan.reports.page.Page;
import org.gridplan.reports.table.Format;
import org.gridplan.reports.words.Labels;
import org.gridplan.reports.words.Wording;

/** The sections on how a plan runs: its scenarios, dispatch, stations and schemes. */
final class OperationSections {
    private static final int SCHEMES_SHOWN = 20;

    private final Page page;
    private final Study study;
    private final PlanResult result;
    private final PlanDetails details;
    private final List<String> clock;

    OperationSections(Page page, Study study, PlanResult result, PlanDetails details) {
        this.page = page;
        this.study = study;
        this.result = result;
        this.details = details;
        clock = IntStream.range(0, study.profiles().periods())
                .mapToObj(period -> Words.clock(period * study.profiles().periodHours()))
                .toList();
    }

    void scenarios() {
        List<WeightedScenario> days = result.scenarios();
        List<String> series = PlanTables.series(result);
        if (days.isEmpty() || (study.wind() == null && study.charging() == null && series.isEmpty())) {
            return;
        }
        List<Element> figures = new ArrayList<>();
        if (days.size() > 1) {
            figures.add(Blocks.table(PlanTables.scenarios(study, result)));
            figures.add(page.chart(Chart.of(
                            "Nominal and worst-case probabilities",
                            "probability",
                            days.stream().map(WeightedScenario::id).toList(),
                            List.of(
                                    Series.of("Nominal", Shape.BARS, days, WeightedScenario::probability)
                                            .in(Colours.NEUTRAL),
                                    Series.of("Worst case", Shape.BARS, days, WeightedScenario::worstProbability)
                                            .in(Colours.GRID)))
                    .over("scenario")));
        }
        if (study.wind() != null) {
            figures.add(page.chart(
                    Chart.of("Wind through the day", "share of capacity", clock, byDay(WeightedScenario::wind))));
        }
        if (study.charging() != null && (series.isEmpty() || PlanTables.chargingVaries(result))) {
            figures.add(page.chart(Chart.of(
                            "Slow charging through the day",
                            "times the forecast",
                            clock,
                            byDay(WeightedScenario::charging))
                    .laidOut(Chart.Layout.CLOSE_UP)));
        }
        if (!series.isEmpty()) {
            figures.add(page.charts(series.stream()
                    .map(name -> Chart.of(
                            "The series “" + name + "” through the day",
                            "",
                            clock,
                            byDay(day -> day.series().getOrDefault(name, new double[0]))))
                    .toList()));
        }
        page.section(
                "scenarios",
                "Scenarios",
                Blocks.paragraph(Wording.uncertainty(study)),
                Blocks.columns(figures.toArray(Element[]::new)));
    }

    private List<Series> byDay(Function<WeightedScenario, double[]> values) {
        return result.scenarios().stream()
                .map(day -> Series.of(day.id(), Shape.LINE, values.apply(day)))
                .toList();
    }

    void stations(Labels labels) {
        ChargingSettings charging = study.charging();
        if (charging == null || details.stations().isEmpty()) {
            return;
        }
        List<String> swamped = details.stations().stream()
                .filter(station -> Arrays.stream(PlanTables.waits(station)).anyMatch(Double::isNaN))
                .map(station -> "At bus " + station.bus()
                        + ", cars arrive faster than the chargers serve them in some hours, so the wait has no bound.")
                .toList();
        page.section(
                "stations",
                "Stations",
                Blocks.paragraph("Drivers divide among the stations in proportion to the traffic that passes them. The"
                        + " study allows a mean wait of " + Format.GENERAL.of(charging.maxWaitMinutes())
                        + " minutes in the busiest hour."),
                Blocks.notes(swamped),
                Blocks.table(PlanTables.stations(details, labels)),
                Blocks.columns(
                        page.chart(Chart.of("Load", "kW", clock, byStation(StationQueues.Station::loadKw))),
                        page.chart(Chart.of("Mean wait", "minutes", clock, byStation(PlanTables::waits))
                                .marked(new Chart.Mark("allowed", charging.maxWaitMinutes())))));
    }

    private List<Series> byStation(Function<StationQueues.Station, double[]> values) {
        return details.stations().stream()
                .map(station -> Series.of("Bus " + station.bus(), Shape.LINE, values.apply(station)))
                .toList();
    }

    void schemes() {
        List<PlanDetails.SchemeChoice> all = details.schemes();
        if (all.isEmpty() || study.stationSites().isEmpty()) {
            return;
        }
        List<PlanDetails.SchemeChoice> shown = IntStream.range(0, all.size())
                .filter(rank -> rank < SCHEMES_SHOWN || all.get(rank).chosen())
                .mapToObj(all::get)
                .toList();
        List<Element> blocks = new ArrayList<>(List.of(
                Blocks.paragraph("A scheme is a set of station sites, here with the chargers that each would need,"
                        + " cheapest first. The cheapest need not be the best: a station's place also bears on losses,"
                        + " outages and what the grid must carry."),
                Blocks.table(PlanTables.schemes(study, shown), PlanDetails.SchemeChoice::chosen)));
        if (shown.size() < all.size()) {
            blocks.add(Blocks.folded(
                    (all.size() < PlanDetails.MAX_SCHEMES ? "All " : "The cheapest ") + all.size() + " schemes",
                    Blocks.table(PlanTables.schemes(study, all), PlanDetails.SchemeChoice::chosen)));
        }
        page.section("schemes", "Candidate schemes", blocks);
    }
}
