package org.gridplan.contracts.protocol;

import java.util.List;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.ChargingSettings;
import org.gridplan.contracts.study.Profiles;
import org.gridplan.contracts.study.Roads;
import org.gridplan.contracts.study.Scheme;
import org.gridplan.contracts.study.StationSite;
import org.jspecify.annotations.Nullable;

/** What stations are sized from. The roads come without their trips; with no roads there are no flows. */
public record ChargingRequest(
        ChargingSettings charging,
        List<Bus> buses,
        List<StationSite> sites,
        List<Scheme> schemes,
        Profiles profiles,
        @Nullable Roads roads,
        double[] linkFlows) {}
