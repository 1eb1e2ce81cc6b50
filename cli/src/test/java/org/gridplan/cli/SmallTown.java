package org.gridplan.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A study that plans in a moment. Bus C is reached over one of three candidate lines: the cheap one from B makes a long
 * feeder, the dear one from S a second feeder, and the one from T needs a new substation.
 *
 * <pre>
 * S --- A --- B
 * :           :
 * : . . C . . :
 *       :
 *       T
 * </pre>
 */
public final class SmallTown {
    private SmallTown() {}

    public static Path write(Path folder) throws IOException {
        Files.createDirectories(folder);
        Files.writeString(folder.resolve("study.yaml"), """
                name: small town
                currency: EUR
                economics: {energy_per_kwh: 0.1, loss_per_kwh: 0.1, unserved_charging_per_kwh: 0.5}
                grid: {base_kv: 10, source_pu: 1.0, min_pu: 0.95, max_pu: 1.05}
                charging:
                  {sessions_per_day: 80, fast_share: 0.25, stations: 1, charger_kw: 60, service_minutes: 30,
                   pile_kw: 10, pile_cost: 1000, pile_sessions_per_day: 3}
                wind: {unit_kw: 100, unit_cost: 100000, max_penetration: 0.3}
                reliability: {method: exact, cost_per_kwh: 100}
                uncertainty: {method: stochastic, samples: 200, scenarios: 3, observations: 50}
                """);
        Files.writeString(folder.resolve("buses.csv"), """
                bus,p_kw,q_kvar,area,customers
                S,0,0,town,0
                T,0,0,town,0
                A,400,100,town,40
                B,300,100,town,30
                C,500,100,town,50
                """);
        Files.writeString(folder.resolve("lines.csv"), """
                line,from,to,status,length_km,r_ohm,x_ohm,max_a,cost,failures_per_year,switch
                S-A,S,A,fixed,2,0.8,0.6,150,0,0.2,no
                A-B,A,B,switchable,1,0.4,0.3,150,0,0.1,no
                B-C,B,C,candidate,1,0.4,0.3,150,30000,0.1,no
                S-C,S,C,candidate,2,0.8,0.6,150,300000,0.2,no
                T-C,T,C,candidate,1,0.4,0.3,150,30000,0.1,no
                """);
        Files.writeString(folder.resolve("substations.csv"), """
                bus,option,capacity_kw,capacity_kvar,cost
                S,existing,2000,1000,0
                T,new,1000,500,2000000
                """);
        Files.writeString(
                folder.resolve("station_sites.csv"), "bus,fixed_cost,cost_per_charger\nA,50000,9000\nB,50000,9000\n");
        Files.writeString(folder.resolve("wind_sites.csv"), "bus,max_units\nB,4\nC,4\n");
        Files.writeString(folder.resolve("profiles.csv"), """
                hour,load,wind,fast_charging,parking_town
                0,0.5,0.5,1,0.9
                6,0.8,0.3,3,0.4
                12,0.9,0.3,4,0.3
                18,1,0.4,2,0.8
                """);
        return folder;
    }
}
