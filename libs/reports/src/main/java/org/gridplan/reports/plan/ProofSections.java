package org.gridplan.reports.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.gridplan.contracts.plan.OutageReport;
import org.gridplan.contracts.plan.PlanDetails;
import org.gridplan.contracts.plan.PlanDetails.BusState;
import org.gridplan.contracts.plan.PlanDetails.LineState;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.ReliabilitySettings;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.text.Words;
import org.gridplan.reports.html.Blocks;
import org.gridplan.reports.html.Chart;
import org.gridplan.reports.html.Chart.Series;
import org.gridplan.reports.html.Chart.Shape;
import org.gridplan.reports.html.Colours;
import org.gridplan.reports.html.Element;
import org.gridplan.reports.page.Convergence;
import org.gridplan.reports.page.Page;
import org.gridplan.reports.table.Format;
import org.gridplan.reports.view.PlanView;
import org.gridplan.reports.view.ResultSentences;
import org.gridplan.reports.view.Tap;
import org.gridplan.reports.words.Wording;

/** The sections on why a plan can be trusted: its bounds, reliability, AC check and binding limits. */
final class ProofSections {
    private static final int LINES_SHOWN = 10;
    private static final int LIMITS_SHOWN = 25;

    private final Page page;
    private final Study study;
    private final PlanResult result;
    private final PlanView view;

    ProofSections(Page page, Study study, PlanResult result, PlanView view) {
        this.page = page;
        this.study = study;
        this.result = result;
        this.view = view;
    }

    void bounds() {

        List<Element> blocks = new ArrayList<>();
        if (result.totalCost() != null) {
            blocks.add(Blocks.paragraph(Wording.proof(result) + " The search took "
                    + Format.TENTHS.of(result.timing().total()) + " seconds."));
        }
        blocks.addAll(Convergence.charts(
                page,
                result.convergence(),
                "Best plan",
                result.currency() + " a year",
                study.solver().gap()));
        if (!blocks.isEmpty()) {
            page.section("bounds", "Proof", blocks);
        }
    }

    void reliability() {
        PlanResult.Reliability indices = result.reliability();
        if (indices == null || (indices.ensKwh() == 0 && indices.saifi() == 0)) {
            return;
        }
        String pricing = study.reliability().method() == ReliabilitySettings.Method.NONE
                ? "Outages are not priced in this plan's cost, and did not bear on its choice."
                : "Each kWh that faults keep from customers is priced at "
                        + (Format.GENERAL.of(study.reliability().costPerKwh()) + " " + result.currency()).strip()
                        + (study.buses().stream().anyMatch(bus -> bus.outageCostPerKwh() != null)
                                ? ", or at its bus's own price."
                                : ".");
        Double max = study.reliability().maxSaidiHours();
        String limit = max == null ? "" : " The study allows a SAIDI of " + Format.GENERAL.of(max) + " hours.";
        String surrogate = indices.surrogate() == null ? "" : " " + Wording.surrogate(indices.surrogate());
        List<Element> tiles = new ArrayList<>(List.of(
                Blocks.tile(
                        "reliability.ens_kwh", "Energy not supplied", Format.AMOUNT.of(indices.ensKwh()), "kWh a year"),
                Blocks.tile(
                        "reliability.aens_kwh",
                        "AENS",
                        Format.HUNDREDTHS.of(indices.aensKwh()),
                        "kWh a customer and year"),
                Blocks.tile(
                        "reliability.saidi_hours",
                        "SAIDI",
                        Format.HUNDREDTHS.of(indices.saidiHours()),
                        "hours a customer and year"),
                Blocks.tile(
                        "reliability.saifi",
                        "SAIFI",
                        Format.HUNDREDTHS.of(indices.saifi()),
                        "outages a customer and year")));
        OutageReport report = result.details() == null ? null : result.details().outages();
        if (report != null && report.system().customers() > 0) {
            tiles.add(Blocks.tile(
                    "details.outages.system.caidi_hours",
                    "CAIDI",
                    Format.HUNDREDTHS.of(report.system().caidiHours()),
                    "hours an outage"));
            tiles.add(Blocks.tile(
                    "details.outages.system.asai",
                    "ASAI",
                    Format.FINE_PERCENT.of(report.system().asai()),
                    "of the time with supply"));
        }
        List<Element> blocks = new ArrayList<>(
                List.of(Blocks.paragraph(pricing + limit + surrogate), Blocks.tiles(tiles.toArray(Element[]::new))));
        if (report != null) {
            blocks.addAll(new OutageSection(study, report, view.lines())
                    .blocks(new ResultSentences(study, result).transfers()));
        }
        page.section("reliability", "Reliability", blocks);
    }

    void acCheck() {
        PlanResult.AcCheck check = result.acCheck();
        if (check == null) {
            return;
        }
        String periods = Words.count(check.periods(), "period");
        String verdict = check.passed()
                ? "An exact AC power flow of " + periods
                        + ", covering every scenario and hour, keeps within every limit."
                        + (check.furtherPeriods() == 0
                                ? ""
                                : " So does one of the firm load in the "
                                        + Words.count(check.furtherPeriods(), "period")
                                        + " of the study's other days, which the figures below leave out.")
                : "The plan FAILS the exact AC power flow. Do not rely on it.";
        if (check.recoveredPeriods() > 0) {
            verdict += " In " + check.recoveredPeriods() + " of them the search's relaxed model invented losses. A"
                    + " dispatch that the real grid can run replaces it there, and the costs are that dispatch's.";
        }
        long unrated = view.lines().unrated();
        boolean noneRated = view.lines().noneRated();
        if (unrated > 0) {
            verdict += (noneRated ? " No line has a rating" : " There is no rating for " + Words.count(unrated, "line"))
                    + ", so an overload there would go unseen. Give max_a in the table of lines.";
        }
        List<Element> blocks = new ArrayList<>(List.of(
                Blocks.paragraph(verdict),
                Blocks.tiles(
                        Blocks.tile(
                                "ac_check.min_voltage_pu",
                                "Lowest voltage",
                                Format.PER_UNIT.of(check.minVoltagePu()),
                                "per unit"),
                        Blocks.tile(
                                "ac_check.max_voltage_pu",
                                "Highest voltage",
                                Format.PER_UNIT.of(check.maxVoltagePu()),
                                "per unit"),
                        Blocks.tile(
                                "ac_check.max_line_loading",
                                "Highest line loading",
                                noneRated ? Format.UNKNOWN : Format.PERCENT.of(check.maxLineLoading()),
                                noneRated ? "no line has a rating" : "of the line's rating"),
                        Blocks.tile(
                                "ac_check.max_loss_error_kw",
                                "Largest error in losses",
                                Format.PER_UNIT.of(check.maxLossErrorKw()),
                                "kW, model against AC"))));
        if (!check.breaches().isEmpty()) {
            blocks.add(Blocks.table(PlanTables.causes(check.breaches())));
        }
        PlanDetails details = result.details();
        if (details != null) {
            blocks.add(page.chart(voltages(details)));
            Element substations = Blocks.table(ElementTables.substations(details, view));
            List<LineState> busiest = details.lines().stream()
                    .filter(line -> line.maxLoading() != null)
                    .sorted(Comparator.comparingDouble(line -> -percent(line)))
                    .limit(LINES_SHOWN)
                    .toList();
            blocks.add(busiest.isEmpty() ? substations : Blocks.columns(page.chart(loadings(busiest)), substations));
            List<Tap> taps = Tap.of(study, view);
            if (!taps.isEmpty()) {
                blocks.add(Blocks.heading("Taps"));
                blocks.addAll(Blocks.firstAndFolded(taps, LINES_SHOWN, Tap::table));
                blocks.add(
                        Blocks.caption(
                                "Each is set anew in every period. A ratio below 1 raises the voltage at the line's 'to' end."));
            }
        }
        page.section("ac-check", "AC check", blocks);
    }

    private Chart voltages(PlanDetails details) {
        List<BusState> buses = details.buses().stream()
                .sorted(Comparator.comparingDouble(BusState::minVoltagePu))
                .toList();
        Chart chart = Chart.of(
                        "Each bus's range of voltage, weakest bus first",
                        "pu",
                        buses.stream().map(BusState::bus).toList(),
                        List.of(
                                Series.of("Highest", Shape.DOTS, buses, BusState::maxVoltagePu)
                                        .in(Colours.NEUTRAL),
                                Series.of("Lowest", Shape.DOTS, buses, BusState::minVoltagePu)
                                        .in(Colours.GRID)))
                .laidOut(Chart.Layout.CLOSE_UP)
                .over("bus");
        boolean ownLimits = study.buses().stream().anyMatch(bus -> bus.minPu() != null || bus.maxPu() != null);
        return ownLimits
                ? chart
                : chart.marked(
                        new Chart.Mark("floor", study.grid().minPu()),
                        new Chart.Mark("ceiling", study.grid().maxPu()));
    }

    private Chart loadings(List<LineState> lines) {
        return Chart.of(
                        "The most loaded lines",
                        "% of the rating",
                        lines.stream().map(LineState::line).toList(),
                        List.of(Series.of("Highest loading", Shape.BARS, lines, ProofSections::percent)
                                .in(Colours.GRID)))
                .laidOut(Chart.Layout.SIDEWAYS)
                .marked(new Chart.Mark("limit", 100 * study.grid().maxLoadingOf(Line.Status.FIXED)));
    }

    private static double percent(LineState line) {
        return 100 * Objects.requireNonNullElse(line.maxLoading(), 0.0);
    }

    void limits(PlanDetails details) {
        List<PlanDetails.BindingLimit> limits = details.bindingLimits();
        List<Element> blocks = new ArrayList<>();
        if (limits.isEmpty()) {
            blocks.add(Blocks.paragraph("The plan reaches no limit in any period."));
        } else {
            blocks.add(Blocks.paragraph("The plan goes right up to these limits. They are where growth would be felt"
                    + " first, and where more room might lower the cost."));
            blocks.addAll(Blocks.firstAndFolded(
                    limits,
                    LIMITS_SHOWN,
                    rows -> PlanTables.limits(rows, view.lines().labels())));
        }
        page.section("limits", "Limits that bind", blocks);
    }
}
