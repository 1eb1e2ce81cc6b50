package org.gridplan.contracts.roadmap;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.gridplan.contracts.RecordCopy;
import org.gridplan.contracts.plan.Bounds;
import org.gridplan.contracts.plan.Limit;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.plan.PlanStatus;
import org.gridplan.contracts.study.Decision;
import org.jspecify.annotations.Nullable;

/**
 * The content of {@code roadmap.json}. Where there is no roadmap, the present value is null and there are no stages,
 * items or spending.
 *
 * @param presentValue of all yearly costs, in the first year
 * @param items what is built, in the order of the years
 * @param allAtOnce null where the last stage's build cannot serve every stage, or the run was stopped before it was priced
 * @param blocked why there is no roadmap, where the status is infeasible
 * @param convergence the bounds on the present value each time that one moved, and at the end
 * @param notes what a reader should know about this result, in a planner's words
 * @param plansMade how often a stage was planned
 */
@JsonPropertyOrder({"format", "study", "currency", "status", "sound", "verdict", "notes"})
public record RoadmapResult(
        int format,
        String study,
        String currency,
        PlanStatus status,
        @Nullable Double presentValue,
        @Nullable Double lowerBound,
        @Nullable Double gap,
        int firstYear,
        int lastYear,
        double discountRate,
        List<StagePlan> stages,
        List<Item> items,
        List<Spending> spending,
        @Nullable AllAtOnce allAtOnce,
        @Nullable Blocked blocked,
        List<Bounds> convergence,
        List<String> notes,
        int plansMade,
        double seconds) {
    public static final int FORMAT = 1;

    /**
     * A stage, whose plan lists all that is in place by then, each thing at the yearly amount of the year in which it was bought.
     *
     * @param presentValue of the plan's total cost in each year of the stage
     */
    @JsonPropertyOrder({"year", "last_year", "sound", "overrides", "notes"})
    public record StagePlan(int year, int lastYear, double presentValue, PlanResult plan) {
        @JsonProperty(access = JsonProperty.Access.READ_ONLY)
        public boolean sound() {
            return plan.sound();
        }

        @JsonProperty(access = JsonProperty.Access.READ_ONLY)
        public List<String> overrides() {
            return plan.overrides();
        }

        @JsonProperty(access = JsonProperty.Access.READ_ONLY)
        public List<String> notes() {
            return plan.notes();
        }
    }

    /**
     * What a stage adds, named as in a {@link Decision}.
     *
     * @param units those added in this year
     * @param price of those units
     * @param yearlyCost the share of that price that is paid in each year from then on
     */
    public record Item(
            int year,
            Decision.Kind kind,
            String element,
            String choice,
            int units,
            double price,
            double yearlyCost,
            Reason reason) {}

    /**
     * What calls for an item in its year: a sentence, and the figures in it.
     *
     * @param limit that would be broken without the item
     * @param yearlySaving what the stage would cost more a year without the item, its own yearly cost counted
     */
    public record Reason(
            Kind kind,
            String message,
            @Nullable Limit limit,
            @Nullable Double yearlySaving) {
        /** The sort of reason. */
        public enum Kind {
            @JsonProperty("limit")
            LIMIT,
            /** It connects a bus, or provides the charging that the stage asks for. */
            @JsonProperty("demand")
            DEMAND,
            @JsonProperty("saving")
            SAVING,
            /** It does not pay yet, and is bought before its price rises. */
            @JsonProperty("price")
            PRICE,
            /** The study's decisions force it. */
            @JsonProperty("forced")
            FORCED,
            /** The run was stopped before the item was examined. */
            @JsonProperty("unknown")
            UNKNOWN
        }
    }

    /**
     * One year's money.
     *
     * @param investment the prices of what is built in this year
     * @param capitalCost the yearly amounts of all that has been built so far
     * @param runningCost upkeep, outages and operation
     * @param presentValue of those two, which sum over the years to the roadmap's
     */
    public record Spending(int year, double investment, double capitalCost, double runningCost, double presentValue) {}

    /**
     * The last stage's build, all made in the first year.
     *
     * @param saving by which the roadmap's present value is less
     */
    public record AllAtOnce(double presentValue, double saving) {}

    /** The first stage that has no plan, with the worst cause first. */
    public record Blocked(int year, List<PlanResult.Cause> causes) {}

    /** Whether there is a roadmap, and the plan of every stage is sound. */
    @JsonProperty(access = JsonProperty.Access.READ_ONLY)
    public boolean sound() {
        return presentValue != null && stages.stream().allMatch(StagePlan::sound);
    }

    /** The same for a reader, with any charging that is not served and any generation that is curtailed. */
    @JsonProperty(access = JsonProperty.Access.READ_ONLY)
    public String verdict() {
        return new RoadmapVerdict(this).text();
    }

    /**
     * This result, saying which of some overrides each stage was made with, and which had no effect.
     *
     * @param overridesOfYear those whose key no stage has set by then
     */
    public RoadmapResult madeWith(List<String> overrides, IntFunction<List<String>> overridesOfYear) {
        Stream<String> idle = overrides.stream()
                .filter(override -> !overridesOfYear.apply(firstYear).contains(override))
                .map(override -> "The override " + override + " has no effect, since the stage of " + firstYear
                        + " sets that key. Change it in the table stages.");
        List<StagePlan> marked = stages.stream()
                .map(stage -> new StagePlan(
                        stage.year(),
                        stage.lastYear(),
                        stage.presentValue(),
                        stage.plan().madeWith(overridesOfYear.apply(stage.year()))))
                .toList();
        return RecordCopy.of(this)
                .set("stages", marked)
                .set("notes", Stream.concat(idle, notes.stream()).toList())
                .build();
    }
}
