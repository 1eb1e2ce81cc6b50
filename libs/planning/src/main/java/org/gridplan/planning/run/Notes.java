package org.gridplan.planning.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.contracts.plan.HistoryRun;
import org.gridplan.contracts.plan.PlanDetails;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.plan.PlanStatus;
import org.gridplan.contracts.plan.StationQueues;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.text.Words;
import org.gridplan.grid.network.Forest;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.network.Topology;
import org.gridplan.grid.outages.Devices;
import org.gridplan.planning.model.Problem;
import org.jspecify.annotations.Nullable;

/** All that a reader of a result must know beside its verdict: first of the input, and then of the search. */
record Notes(Study study) {
    /** A note names this many lines, and counts the rest. */
    private static final int MAX_NAMED = 8;

    List<String> withoutPlan(String why) {
        return Stream.concat(Stream.of(why), study.notes().stream()).toList();
    }

    List<String> withPlan(
            Assessment plan,
            PlanStatus status,
            PlanResult.AcCheck onEveryDay,
            PlanDetails details,
            @Nullable HistoryRun history,
            boolean inexact) {
        return Stream.of(
                        study.notes().stream(),
                        criteria(),
                        unratedLines(plan),
                        endlessQueues(details),
                        ofFurtherDays(onEveryDay, history),
                        ofSearch(plan.problem, status, plan.acCheck(), inexact).stream())
                .flatMap(notes -> notes)
                .toList();
    }

    private Stream<String> criteria() {
        double existing = study.grid().maxLoadingOf(Line.Status.FIXED);
        double built = study.grid().maxLoadingOf(Line.Status.CANDIDATE);
        return existing == 1 && built == 1
                ? Stream.empty()
                : Stream.of(String.format(
                        Locale.ROOT,
                        "Lines and transformers may carry %.0f%% of their ratings, and those that are built %.0f%%. Loadings are shares of the rating itself.",
                        100 * existing,
                        100 * built));
    }

    /** Of the closed lines and the ties. */
    private static Stream<String> unratedLines(Assessment plan) {
        Network network = plan.problem.network();
        Topology topology = plan.design.topology();
        int[] ties = new Devices(network, plan.design.protection(network)).ties(Forest.of(network, topology));
        List<String> unrated = IntStream.concat(Arrays.stream(topology.closedLines()), Arrays.stream(ties))
                .sorted()
                .mapToObj(network::line)
                .filter(line -> line.maxA() == null && line.maxKw() == null)
                .map(line -> "'" + line.line() + "'")
                .toList();
        if (unrated.isEmpty()) {
            return Stream.empty();
        }
        return Stream.of((unrated.size() == 1 ? "1 line has" : unrated.size() + " lines have")
                + " no rating, so an overload there would go unseen: "
                + Words.some(unrated, MAX_NAMED)
                + ". Give max_a in the table of lines.");
    }

    private Stream<String> ofFurtherDays(PlanResult.AcCheck onEveryDay, @Nullable HistoryRun history) {
        List<String> notes = new ArrayList<>();
        if (history == null && !study.history().isEmpty()) {
            notes.add(
                    "The run was stopped, so the plan's cost over the whole history was not worked out. Evaluate the plan on the history for that.");
        }
        if (!onEveryDay.passed() && !study.servesEveryDay()) {
            notes.add(
                    (history != null && history.unservedDays() > 0
                                    ? "On " + history.unservedDays() + " of the history's "
                                            + history.days().size() + " days"
                                    : "On some of the study's days")
                            + " the plan cannot serve the firm load. Set uncertainty.serve_every_day to yes for a plan that does.");
        }
        return notes.stream();
    }

    private static List<String> ofSearch(
            Problem problem, PlanStatus status, PlanResult.AcCheck check, boolean inexact) {
        List<String> notes = new ArrayList<>();
        if (problem.surrogate() != null) {
            notes.add(
                    "The search minimised the regression's prediction of ENS. The cost shown uses the true ENS, and nothing is proven about how far it is from the best.");
        } else if (status == PlanStatus.FEASIBLE && check.passed()) {
            notes.add("The search ended without proving the gap asked for: " + obstacle(problem, inexact)
                    + " The cost is a real one and the gap shown holds.");
        }
        if (status != PlanStatus.OPTIMAL && !problem.routes().fitTopologyMaster()) {
            notes.add(
                    "With so many conductors on offer, the bound is close only where few open lines join each group of feeders. For a closer one, offer fewer types on each line, or make more lines fixed.");
        }
        if (check.recoveredPeriods() > 0) {
            notes.add("In " + check.recoveredPeriods() + " of " + check.periods()
                    + " periods the relaxation invented losses"
                    + (problem.study().storage().isEmpty() ? "" : ", or charged and discharged a battery at once")
                    + ". Their dispatch was recovered, and its cost is that of the AC power flow.");
        }
        if (problem.charging().unlisted() != null) {
            notes.add(
                    "The station schemes are too many to list, so the search chose among the sites directly. The bound covers every set of sites that keeps the spacing; the schemes shown are a sample.");
        }
        return notes;
    }

    private static Stream<String> endlessQueues(PlanDetails details) {
        return details.stations().stream()
                .filter(station ->
                        Arrays.stream(station.waitMinutes()).anyMatch(wait -> wait == StationQueues.UNBOUNDED))
                .map(
                        station -> "At the station at bus '" + station.bus() + "', cars arrive faster than its "
                                + station.chargers() + (station.chargers() == 1 ? " charger" : " chargers")
                                + " can serve them, so its queue grows without end. Raise 'chargers' in the table schemes, or leave it empty to have the station sized.");
    }

    private static String obstacle(Problem problem, boolean inexact) {
        if (inexact) {
            return "the conic relaxation is cheaper than any AC-feasible operation found, since it can burn power that is surplus, or has a negative price, as losses that do not exist.";
        }
        if (problem.study().reliability().usesTies()
                && problem.routes().stages().decided()) {
            return "the bound lets a tie carry whatever some sizing and dispatch might let it, while the cost counts only the transfers that pass the AC power flow.";
        }
        if (!problem.routes().fitTopologyMaster()) {
            return "the conductors on offer are too many to tell apart that finely.";
        }
        return problem.charging().unlisted() != null
                ? "the sets of station sites are too many to tell apart that finely."
                : "it is finer than the solvers' rounding on this study.";
    }
}
