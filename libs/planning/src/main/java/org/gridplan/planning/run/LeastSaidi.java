package org.gridplan.planning.run;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.planning.control.Clock;
import org.gridplan.planning.control.Journal;
import org.gridplan.planning.control.QuietJournal;
import org.gridplan.planning.control.Stopped;
import org.gridplan.planning.heuristics.FirstBuild;
import org.gridplan.planning.model.Incumbent;
import org.gridplan.planning.model.Prices;
import org.gridplan.planning.model.Problem;
import org.gridplan.planning.search.Search;
import org.gridplan.planning.search.SearchState;
import org.gridplan.planning.workers.SubproblemClient;
import org.gridplan.planning.workers.Workers;

/** Finds how low SAIDI can go, where no plan meets its limit. It is the same search, with a price on SAIDI that dwarfs all else. */
final class LeastSaidi {

    /**
     * An hour of SAIDI is priced at this many times all other costs together, so that no saving is worth a visible rise
     * in SAIDI.
     */
    private static final double SAIDI_WEIGHT = 1e5;

    /** The progress of this search is not that of the plan. */
    private static final Journal SILENT = new QuietJournal();

    /** The least SAIDI found among the plans that keep every other limit, and whether the search ran to its end. */
    record Found(double hours, boolean ended) {
        PlanResult.Cause cause(double limit) {
            return new PlanResult.Cause(
                    String.format(
                            Locale.ROOT,
                            "No plan keeps SAIDI within %.4g h. The best that %s is %.4g h. Raise reliability.max_saidi_hours, or offer more devices and ties.",
                            limit,
                            ended ? "can be reached" : "was found in the time",
                            hours),
                    null,
                    null,
                    null);
        }
    }

    private LeastSaidi() {}

    /** Empty where the study has no limit on SAIDI, or no plan without it either. */
    static Optional<Found> of(Problem limited, Workers workers, Clock clock) {
        if (limited.maxSaidi().isEmpty()) {
            return Optional.empty();
        }
        Prices prices = limited.prices();
        double otherCosts = 1
                + FirstBuild.throughputCost(limited)
                + IntStream.range(0, limited.network().lineCount())
                        .mapToDouble(prices::closedLine)
                        .sum()
                + IntStream.range(0, limited.study().deviceOptions().size())
                        .mapToDouble(prices::device)
                        .sum()
                + limited.study().substations().stream()
                        .mapToDouble(prices::option)
                        .sum();
        Problem problem = limited.seekingLeastSaidi(SAIDI_WEIGHT * otherCosts);
        SearchState state = new SearchState(problem, SILENT, clock, null);
        boolean ended = true;
        try {
            new Search(problem, new SubproblemClient(problem, workers, clock), SILENT, clock, state).run(null, null);
        } catch (Stopped e) {
            if (clock.suspended()) {
                throw e;
            }
            ended = false;
        } finally {
            clock.holdOn(true);
        }
        Incumbent incumbent = state.incumbent();
        return incumbent == null
                ? Optional.empty()
                : Optional.of(new Found(
                        problem.saidi(OutageRun.of(problem, incumbent.design(), workers, clock)
                                .busOutages()),
                        ended));
    }
}
