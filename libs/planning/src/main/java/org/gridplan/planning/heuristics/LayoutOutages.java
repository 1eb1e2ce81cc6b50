package org.gridplan.planning.heuristics;

import java.util.List;
import org.gridplan.contracts.study.Line;
import org.gridplan.grid.network.Forest;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.outages.Outages;
import org.gridplan.grid.outages.Protection;
import org.gridplan.planning.model.Problem;
import org.gridplan.planning.model.Route;

/**
 * Estimates what no single area shows: outages that ties shorten, and a limit on SAIDI. Every open corridor is taken to have a tie.
 *
 * @param devices the options that are taken to be built
 * @param outageKw by bus
 * @param penaltyPrice of a SAIDI that is twice its limit
 */
record LayoutOutages(Problem problem, List<Integer> devices, double[] outageKw, double penaltyPrice) {

    /** Whether outages are priced here, and not by area. */
    boolean priced() {
        return problem.study().reliability().usesTies()
                && problem.routes().stages().decided();
    }

    /** Whether {@link #cost} can be other than 0. */
    boolean matter() {
        return priced() || problem.maxSaidi().isPresent();
    }

    double cost(Forest layout) {
        Network network = problem.network();
        List<Integer> ties = problem.routes().all().stream()
                .map(Route::lead)
                .filter(lead -> network.line(lead).status() == Line.Status.CANDIDATE
                        && !layout.topology().closed(lead)
                        && network.corridors().replacedBy(lead) < 0)
                .toList();
        Outages outages = Outages.ifTiesCarryAll(layout, new Protection(devices, ties));
        double saidi = problem.saidi(outages);
        return (priced() ? problem.prices().ensPerKwh() * outages.ensKwh(outageKw) : 0)
                + penaltyPrice
                        * Estimator.relativeExcess(saidi, problem.maxSaidi().orElse(saidi));
    }
}
