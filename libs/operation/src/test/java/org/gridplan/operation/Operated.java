package org.gridplan.operation;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.gridplan.charging.ChargingSizer;
import org.gridplan.contracts.protocol.ChargingDemand;
import org.gridplan.contracts.protocol.ChargingRequest;
import org.gridplan.contracts.protocol.OperatingModel;
import org.gridplan.contracts.protocol.Period;
import org.gridplan.contracts.study.Profiles;
import org.gridplan.contracts.study.Study;
import org.gridplan.grid.demand.Demand;
import org.gridplan.grid.network.Network;
import org.gridplan.solver.conic.ConicSolvers;

/** A study without roads as a worker is told of it, with the periods of the scenarios that it lists. */
record Operated(Study study, OperatingModel model, Network network, Demand demand, List<Period> periods) {

    static Operated of(Study study) {
        int hours = study.profiles().periods();
        ChargingDemand charging = study.charging() == null
                ? ChargingDemand.none(hours, study.buses().size())
                : ChargingSizer.size(new ChargingRequest(
                        study.charging(),
                        study.buses(),
                        study.stationSites(),
                        study.schemes(),
                        study.profiles(),
                        null,
                        new double[0]));
        Network network = new Network(study);
        List<Period> periods = study.scenarios().stream()
                .flatMap(day -> IntStream.range(0, hours)
                        .mapToObj(hour ->
                                new Period(hour, day.charging()[hour], Map.of(Profiles.WIND, day.wind()[hour]))))
                .toList();
        return new Operated(
                study,
                OperatingModel.of(study, charging),
                network,
                new Demand(network, charging.fastKw(), charging.pilesNeeded()),
                periods);
    }

    Subproblems subproblems() {
        return new Subproblems(model, ConicSolvers.named("open"));
    }

    /** The slow charging that a bus asks for. */
    double slowKw(int bus, int period) {
        return demand.slowKw(bus, demand.at(periods.get(period)));
    }

    /** The most of it that some piles can deliver. */
    double deliveredKw(int bus, int period, double piles) {
        return Math.min(slowKw(bus, period), piles * study.charging().pileKw());
    }
}
