package org.gridplan.reports.roadmap;

import java.util.List;
import org.gridplan.contracts.roadmap.RoadmapRequest;
import org.gridplan.contracts.roadmap.RoadmapResult;
import org.gridplan.reports.table.Format;
import org.gridplan.reports.table.Table;

/** A roadmap in brief, as its page, the command and the gateway give it. */
public final class RoadmapOutline {
    /** What a stage adds, in a sentence and item by item. */
    public record Year(int year, String sentence, double price, double yearlyCost, Table<?> items) {}

    private final RoadmapResult result;
    private final List<StageView> steps;

    public RoadmapOutline(RoadmapRequest request, RoadmapResult result) {
        this(result, StageView.of(request, result));
    }

    RoadmapOutline(RoadmapResult result, List<StageView> steps) {
        this.result = result;
        this.steps = steps;
    }

    public List<Year> years() {
        return steps.stream()
                .map(step -> new Year(
                        step.stage().year(),
                        step.sentence(),
                        step.investment(),
                        step.items().stream()
                                .mapToDouble(RoadmapResult.Item::yearlyCost)
                                .sum(),
                        RoadmapTables.reasons(RoadmapTables.works(step), result.currency())))
                .toList();
    }

    /** What is invested and when, and what waiting saves. */
    public String answer() {
        double invested = steps.stream().mapToDouble(StageView::investment).sum();
        List<StageView> building =
                steps.stream().filter(step -> !step.items().isEmpty()).toList();
        if (building.isEmpty()) {
            return "Nothing needs to be built by " + result.lastYear() + ".";
        }
        StageView first = building.get(0);
        String when = building.size() == 1
                ? ", all of it in " + first.stage().year()
                : " in " + building.size() + " steps, from " + money(first.investment()) + " in "
                        + first.stage().year() + " to the last in "
                        + building.get(building.size() - 1).stage().year();
        RoadmapResult.AllAtOnce allAtOnce = result.allAtOnce();
        return "Invest " + money(invested) + when + "."
                + (allAtOnce == null || allAtOnce.saving() <= 0
                        ? ""
                        : " That saves " + money(allAtOnce.saving())
                                + " of present value against building everything in " + result.firstYear() + ".");
    }

    public String money(double amount) {
        return (Format.AMOUNT.of(amount) + " " + result.currency()).strip();
    }
}
