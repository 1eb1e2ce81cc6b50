package org.gridplan.importers;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.gridplan.contracts.study.Generator;
import org.gridplan.contracts.study.Load;
import org.gridplan.contracts.study.Profiles;
import org.gridplan.contracts.study.Storage;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.text.Words;
import org.gridplan.grid.network.Network;
import org.gridplan.importers.model.CaseResources;
import org.gridplan.importers.model.CaseResources.Kind;
import org.gridplan.importers.model.CaseResources.Plant;
import org.gridplan.studies.flow.PeakState;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.text.Numeral;

/**
 * Puts a case's generators and batteries into its study, in place of their set points. A case is one moment, and says nothing
 * of when the sun shines. So where such generation runs, the day gets a first half without it.
 */
final class Generation {
    /** Generators of one kind at more different outputs than this share one series. */
    private static final int MAX_SERIES_OF_A_KIND = 8;

    /** A battery's efficiency. Like the two lives below it is a placeholder, since a case states none. */
    private static final double ROUND_TRIP = 0.9;

    private static final double GENERATOR_YEARS = 20;
    private static final double BATTERY_YEARS = 15;

    private final CaseResources resources;
    private final String file;
    private final List<Problem> notes;

    /** Warnings that a plan settles, and that its result therefore does not repeat. */
    private final List<Problem> doubts;

    private final boolean halves;
    private final Map<String, double[]> series = new TreeMap<>();
    private final Map<Plant, String> seriesOf = new HashMap<>();

    Generation(CaseResources resources, String file, List<Problem> notes, List<Problem> doubts) {
        this.doubts = doubts;
        this.resources = resources;
        this.file = file;
        this.notes = notes;
        halves = resources.plants.stream().anyMatch(plant -> !plant.kind().firm && plant.kw() > 0);
    }

    /** Takes the study of the case's own moment. */
    Study addTo(Study moment) {
        if (resources.installedKw() == 0) {
            return moment;
        }
        resources.plants.stream()
                .collect(Collectors.groupingBy(Plant::kind, TreeMap::new, Collectors.toList()))
                .forEach(this::addSeries);
        double[] load = halves ? new double[] {1, 1} : new double[] {1};
        // A generator's power factor can only give kvar, so what it absorbs is a load that follows its series.
        List<Load> absorbed = resources.plants.stream()
                .filter(plant -> plant.kvar() < 0)
                .map(plant -> new Load(
                        plant.id() + " kvar",
                        plant.node().id,
                        0,
                        Numeral.tidy(-plant.kvar() / plant.share()),
                        null,
                        seriesOf.get(plant)))
                .toList();
        Study study = moment.withProfiles(
                        new Profiles(load, new double[load.length], new double[load.length], Map.of(), series))
                .withLoads(absorbed)
                .withGenerators(resources.plants.stream()
                        .map(plant -> generator(plant, moment.economics().lossPerKwh()))
                        .toList())
                .withStorage(
                        resources.batteries.stream().map(Generation::storage).toList());
        explain(study);
        return study;
    }

    private void addSeries(Kind kind, List<Plant> plants) {
        List<Double> shares = plants.stream().map(Plant::share).distinct().toList();
        boolean pooled = shares.size() > MAX_SERIES_OF_A_KIND;
        double mean = Numeral.tidy(plants.stream().mapToDouble(Plant::kw).sum()
                / plants.stream().mapToDouble(Plant::installedKw).sum());
        for (Plant plant : plants) {
            int place = pooled ? 0 : shares.indexOf(plant.share());
            double share = pooled ? mean : plant.share();
            String name = kind.series + (place == 0 ? "" : "_" + (place + 1));
            seriesOf.put(plant, name);
            series.put(name, halves ? new double[] {kind.firm ? share : 0, share} : new double[] {share});
        }
        if (pooled) {
            note(
                    "The generators of the series '" + kind.series + "' run at " + shares.size()
                            + " different shares of their sizes, and are all given the mean, " + Numeral.brief(mean)
                            + ".",
                    "Give any of them its own series in the profile column of generators.csv.");
        }
    }

    /** A kWh that is curtailed counts as one that is lost, or a plan would curtail to save losses. */
    private Generator generator(Plant plant, double lossPerKwh) {
        return new Generator(
                plant.id(),
                plant.node().id,
                plant.kind().label(),
                seriesOf.get(plant),
                Numeral.tidy(plant.installedKw()),
                plant.kvar() > 0 ? Numeral.tidy(plant.kw() / Math.hypot(plant.kw(), plant.kvar())) : 1,
                Numeral.tidy(Math.min(0, plant.minKvar() - Math.min(0, plant.kvar()))),
                Numeral.tidy(Math.max(0, plant.maxKvar() - Math.max(0, plant.kvar()))),
                1,
                0,
                0,
                GENERATOR_YEARS,
                0,
                lossPerKwh);
    }

    private static Storage storage(CaseResources.Battery battery) {
        return new Storage(
                battery.id(),
                battery.node().id,
                Numeral.tidy(battery.installedKw()),
                Numeral.tidy(battery.kwh()),
                ROUND_TRIP,
                1,
                0,
                0,
                BATTERY_YEARS,
                0);
    }

    private void explain(Study study) {
        if (!series.isEmpty()) {
            note(
                    "The case does not say when its generators run, so their series are placeholders: "
                            + Words.some(series.keySet()) + ". "
                            + (halves
                                    ? "From hour 12 they are as in the case. Before that the load is the same, and only hydro and thermal plants run."
                                    : "They are as in the case all year, at "
                                            + Numeral.brief(resources.plants.stream()
                                                    .mapToDouble(Plant::kw)
                                                    .sum()) + " kW in all."),
                    "Write a real day in profiles.csv, or add a history, with each series as a share of the installed kW.");
        }
        if (!resources.batteries.isEmpty()) {
            note(
                    "A plan runs these batteries itself, not at the case's set points, and with a placeholder efficiency of "
                            + Numeral.brief(ROUND_TRIP) + ": "
                            + Words.some(study.storage().stream()
                                    .map(Storage::storage)
                                    .toList()) + ".",
                    "They can help only once profiles.csv holds a real day.");
        }
        if (halves) {
            Network network = new Network(study);
            PeakState dark = new PeakState(network, Reconfiguration.nearestToToday(network));
            String breach = LimitExcess.worstBreach(dark);
            if (!breach.isEmpty()) {
                doubts.add(
                        Problem.inFile(
                                file,
                                "Without that generation, " + breach
                                        + " in today's grid, so there may be no plan. No limit is widened for this.",
                                "Write the true load of those hours in profiles.csv, or import with --line-types to reinforce the grid."));
            }
        }
    }

    private void note(String message, String remedy) {
        notes.add(Problem.inFile(file, message, remedy));
    }
}
