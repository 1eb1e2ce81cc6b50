package org.gridplan.planning.run;

import java.util.List;
import org.gridplan.contracts.plan.Bounds;
import org.gridplan.contracts.protocol.ChargingDemand;
import org.gridplan.contracts.protocol.ChargingRequest;
import org.gridplan.contracts.study.ChargingSettings;
import org.gridplan.contracts.study.Roads;
import org.gridplan.contracts.study.Study;
import org.gridplan.planning.control.Clock;
import org.gridplan.planning.control.Journal;
import org.gridplan.planning.workers.Workers;

/** The stages before a search or an evaluation: traffic, then stations and piles. */
record Preparation(double[] linkFlows, ChargingDemand demand) {
    static Preparation of(Study study, Workers workers, Journal journal, Clock clock) {
        ChargingSettings charging = study.charging();
        Roads roads = study.roads();
        double[] flows = new double[0];
        if (roads != null) {
            announce(Bounds.Stage.TRAFFIC, journal, clock);
            flows = clock.await(workers.assignTraffic(roads)).flows();
        }
        if (charging == null) {
            return new Preparation(
                    flows,
                    ChargingDemand.none(
                            study.profiles().periods(), study.buses().size()));
        }
        announce(Bounds.Stage.CHARGING, journal, clock);
        Roads streets = roads == null ? null : roads.withTrips(List.of()).withPositions(List.of());
        ChargingRequest request = new ChargingRequest(
                charging, study.buses(), study.stationSites(), study.schemes(), study.profiles(), streets, flows);
        return new Preparation(flows, clock.await(workers.sizeCharging(request)));
    }

    static void announce(Bounds.Stage stage, Journal journal, Clock clock) {
        journal.bounds(new Bounds(stage, clock.seconds(), null, null, null, 0, 0));
    }
}
