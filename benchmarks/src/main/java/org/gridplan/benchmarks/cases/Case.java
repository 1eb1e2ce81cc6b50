package org.gridplan.benchmarks.cases;

import java.io.IOException;
import java.util.List;
import java.util.Map;

/** A named measurement. */
public record Case(String name, String description, Procedure procedure) {

    /** Every case, in the order of a whole run, which ends with the longest. */
    public static final List<Case> ALL = List.of(
            new Case("town54", "The example", PlanCases::town54),
            new Case("paper54", "The paper's case", PlanCases::paper54),
            new Case("no-reliability", "paper54 with reliability.method=none", PlanCases::noReliability),
            new Case("compare", "The six cases of compare on paper54", CommandCases::compare),
            new Case("open54", "46 candidate lines", PlanCases::open54),
            new Case("city138", "138 buses, searched for 120 s", PlanCases::city138),
            new Case("city138-gap", "138 buses with solver.gap=0.005", PlanCases::city138ToHalfAPercent),
            new Case("grid1000", "1,000 generated buses with 100 candidate lines", PlanCases::grid1000),
            new Case("cineldi", "A real grid reinforced from a catalogue", ReinforcementCases::cineldi),
            new Case("cineldi-rows", "The same with each cable as a row", ReinforcementCases::cineldiRows),
            new Case(
                    "catalogue",
                    "Catalogues on up to 2,000 generated lines, without ties and with",
                    ReinforcementCases::catalogue),
            new Case("village", "The example with solar, a battery and smart charging", FlexibilityCases::village),
            new Case(
                    "valley12",
                    "Solar, batteries, prices and smart charging on 3 days",
                    trial -> FlexibilityCases.valley12(trial)),
            new Case(
                    "valley12-rigid",
                    "The same with charging.flexible_share=0",
                    trial -> FlexibilityCases.valley12(trial, "charging.flexible_share=0")),
            new Case("valley12-year", "The same on 362 days, each of which is served", FlexibilityCases::year),
            new Case("ten-years", "Reading and replaying ten times the days", FlexibilityCases::tenYears),
            new Case(
                    "rbts2-devices",
                    "Switches and ties for the reliability test system",
                    trial -> OutageCases.rbts2(trial)),
            new Case(
                    "rbts2-saidi",
                    "The same with a SAIDI of at most 0.65 h",
                    trial -> OutageCases.rbts2(trial, "reliability.max_saidi_hours=0.65")),
            new Case("rbts2-infeasible", "The same with 0.62 h, which no plan meets", OutageCases::outOfReach),
            new Case("town54-ties", "town54 with reliability.restoration=ties", OutageCases::town54),
            new Case("reliability", "That command on 2,000 and 20,000 buses", OutageCases::command),
            new Case("cineldi-roadmap", "Eight stages", RoadmapCases::cineldi),
            new Case("town54-roadmap", "Four stages, with three to five stations", RoadmapCases::town54),
            new Case("headroom", "That command on 1,000 buses, today and with a plan", RoadmapCases::headroom),
            new Case("headroom-year", "The same on every day of valley12-year", RoadmapCases::headroomOverAYear),
            new Case("case84", "Reconfiguration, proven", trial -> HardCases.proven(trial, "case84", 469.893, 8)),
            new Case("case119", "Reconfiguration, proven", trial -> HardCases.proven(trial, "case119", 869.713, 60)),
            new Case("case417", "Reconfiguration, searched for 120 s", HardCases::case417),
            new Case("oberrhein-doubled", "185 buses with a candidate beside each cable", HardCases::oberrhein),
            new Case(
                    "town54-busy",
                    "town54 with 16,000 sessions a day",
                    trial -> HardCases.town54(trial, "charging.sessions_per_day=16000", 0.005)),
            new Case(
                    "town54-windy",
                    "town54 with wind.max_penetration=1.2",
                    trial -> HardCases.town54(trial, "wind.max_penetration=1.2", 0.0005)),
            new Case("reconfigure10000", "10,000 generated buses with 250 ties", HardCases::tenThousand),
            new Case("scenarios40", "paper54 with 40 scenarios against 4", ScalingCases::scenarios40),
            new Case("sites40", "40 station sites, of which 8 are chosen", PlanCases::sites40),
            new Case("forecast", "Loads up 2% on a running server, fresh and warmed up", ForecastCase::run),
            new Case(
                    "case33bw",
                    "Reconfiguration of an imported case",
                    trial -> HardCases.proven(trial, "case33bw", 139.551, 15)),
            new Case("chicago", "User equilibrium on Chicago Sketch", CommandCases::chicago),
            new Case("time-limit", "How closely a time limit holds at three sizes", ScalingCases::timeLimit),
            new Case("workers", "One subproblem worker against two", ScalingCases::workers),
            new Case(
                    "workers-storage",
                    "The same where batteries make each day a conic program",
                    ScalingCases::workersOnCoupledDays),
            new Case("reading", "Reading and checking ten times the buses", ScalingCases::reading),
            new Case("baseline-small", "The baseline on a generated study that it finishes", BaselineCases::small),
            new Case("baseline-paper54", "The baseline on paper54, to its time limit", BaselineCases::paper54));

    /** Names for several cases at once. */
    public static final Map<String, List<String>> GROUPS = Map.of(
            "flexibility", List.of("village", "valley12", "valley12-rigid", "valley12-year", "ten-years"),
            "outages", List.of("rbts2-devices", "rbts2-saidi", "rbts2-infeasible", "town54-ties", "reliability"),
            "roadmaps", List.of("cineldi-roadmap", "town54-roadmap", "headroom", "headroom-year"),
            "hard",
                    List.of(
                            "paper54",
                            "open54",
                            "case84",
                            "case119",
                            "case417",
                            "oberrhein-doubled",
                            "town54-busy",
                            "town54-windy",
                            "city138",
                            "grid1000",
                            "reconfigure10000"));

    /** What a case does. */
    @FunctionalInterface
    public interface Procedure {
        void run(Trial trial) throws IOException, InterruptedException;
    }
}
