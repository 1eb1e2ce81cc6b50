package org.gridplan.contracts.protocol;

import java.util.List;
import org.gridplan.contracts.study.ChargingSettings;

/** Asks how a plan's stations, each with its chargers and share, would queue. */
public record StationsRequest(
        ChargingSettings charging, double[] arrivalsPerHour, double[] fastKw, List<SizedScheme.Station> stations) {}
