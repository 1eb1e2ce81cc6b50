package org.gridplan.studies.flow;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.contracts.BadStudyException;
import org.gridplan.contracts.plan.Limit;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.Profiles;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.text.Words;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.network.Topology;
import org.gridplan.studies.check.StudyPeriod;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.StudyException;
import org.gridplan.studies.text.Numeral;
import org.jspecify.annotations.Nullable;

/**
 * The AC power flow of a grid as it is today: its existing substations and closed lines, with every tap where it
 * stands, every load at its own series, and the existing generators at what they offer. Batteries are idle, and there is no charging.
 * The balance of supply, load and losses is that of the peak. Voltages, currents and loadings are each element's own worst.
 *
 * @param lossKw lost in lines and transformers, {@code noLoadLossKw} included
 * @param noLoadLossKw the transformers' {@code no_load_kw}, or the iron and insulation losses of a pandapower case
 * @param loadKw less the generation
 * @param shuntKw drawn by shunts
 * @param maxLoading the highest share of a rating; null like its line where no closed line has a limit
 * @param unfedBuses what no substation reaches until a line is closed or something is built, of the buses that need
 *     supply
 * @param profilePeak the value of the series {@code load} at that moment
 * @param lines those that are closed and fed, in the study's order
 * @param at when the peak is
 * @param periods how many were solved
 * @param buses those that are fed
 * @param breaches every limit that is broken, at its worst; null for a case
 * @param fullestOnMeans the most loaded line on the periods' means, where a finer reading loads a line more
 * @param notes what else bears on the figures, in sentences
 */
public record PeakFlow(
        double lossKw,
        double minVoltagePu,
        String minVoltageBus,
        double maxVoltagePu,
        String maxVoltageBus,
        @Nullable Double maxLoading,
        @Nullable String maxLoadingLine,
        double supplyKw,
        double supplyKvar,
        double loadKw,
        double shuntKw,
        double noLoadLossKw,
        List<String> unfedBuses,
        double unfedKw,
        double profilePeak,
        Time at,
        int periods,
        List<LineFlow> lines,
        List<BusRange> buses,
        @Nullable List<Breach> breaches,
        @Nullable LineFlow fullestOnMeans,
        List<String> notes) {

    /**
     * When something happens, as {@code --day} and {@code --hour} take it.
     *
     * @param day empty for the profiles
     */
    public record Time(String day, double hour) {
        static Time of(StudyPeriod moment) {
            return new Time(moment.day(), moment.hour());
        }

        /** Such as "18:30 on 2025-01-15". */
        public String words() {
            return StudyPeriod.when(day, hour);
        }
    }

    /** A bus's lowest and highest voltage. */
    public record BusRange(String bus, double minVoltagePu, Time minAt, double maxVoltagePu, Time maxAt) {}

    /** A limit, when it is broken furthest. */
    public record Breach(Limit limit, Time at) {}

    /**
     * One circuit, when its loading is highest, or without a rating its current.
     *
     * @param currentA the series current, at the level of the {@code from} bus and behind any ratio
     * @param loading as a share of its rating; null without one
     * @param parallel whether another circuit is closed beside it
     * @param ratio where its tap stands; null without one
     */
    public record LineFlow(
            String line,
            @Nullable String name,
            double currentA,
            @Nullable Double loading,
            boolean parallel,
            @Nullable Double ratio,
            Time at) {}

    /**
     * Solves a study's grid in every period of every day. The peak is when its load is furthest above its generation.
     *
     * @throws StudyException if the grid has no substation yet, is not radial today, or cannot carry its load
     */
    public static PeakFlow of(Study study) {
        return at(study, null, null);
    }

    /**
     * The same on one day, or at one hour.
     *
     * @param day a scenario or a measured day, which brings its finer readings unless an hour is given; null for the profiles if an
     *     hour is given, and else for every day
     * @param hour null for every period
     */
    public static PeakFlow at(Study study, @Nullable String day, @Nullable Double hour) {
        Map<String, Profiles> days = day == null ? StudyPeriod.days(study) : withItsReadings(study, day);
        if (hour == null) {
            Map<String, Profiles> named = day == null ? days : Map.of(day, Objects.requireNonNull(days.get(day)));
            return over(
                    StudyPeriod.ofPeakSupply(study, named),
                    StudyPeriod.all(study, days).toList());
        }
        if (!(hour >= 0 && hour < 24)) {
            throw new StudyException(new Problem(
                    "--hour",
                    0,
                    "",
                    Numeral.brief(hour),
                    "This is no hour of a day.",
                    "Give a number from 0 to below 24."));
        }
        String name = Objects.requireNonNullElse(day, "");
        StudyPeriod moment = new StudyPeriod(study, name, Objects.requireNonNull(days.get(name)), (int)
                (hour * study.profiles().periods() / 24));
        return over(moment, List.of(moment));
    }

    private static Map<String, Profiles> withItsReadings(Study study, String name) {
        Map<String, Profiles> days = new LinkedHashMap<>(StudyPeriod.days(study));
        days.remove("");
        if (!days.containsKey(name)) {
            throw new StudyException(new Problem(
                    "--day",
                    0,
                    "",
                    name,
                    "The study has no such scenario, and no such day in a history.",
                    days.isEmpty() ? "Leave it out." : "It has " + Words.some(List.copyOf(days.keySet())) + "."));
        }
        days.keySet()
                .retainAll(Stream.concat(
                                Stream.of(name),
                                study.limitDays().stream()
                                        .map(limits -> limits.values().day())
                                        .filter(day ->
                                                day.startsWith(name + " ") || day.startsWith("scenario " + name + " ")))
                        .toList());
        return days;
    }

    /** The periods' means are taken first, so that their fullest line is known beside that of the finer readings. */
    private static PeakFlow over(StudyPeriod peak, List<StudyPeriod> moments) {
        Study study = peak.study();
        PeakState state = today(peak, study.name());
        Set<String> finer = study.limitDays().stream()
                .filter(limits -> limits.minute() != null)
                .map(limits -> limits.values().day())
                .collect(Collectors.toSet());
        List<StudyPeriod> meansFirst = moments.stream()
                .sorted(Comparator.comparing(moment -> finer.contains(moment.day())))
                .toList();
        PeakState first = solved(state.at(meansFirst.get(0)), study.name());
        WorstPeriods worst = new WorstPeriods(first, first::shareOfRating);
        Optional<LineFlow> onMeans = Optional.empty();
        for (int next = 1; next < meansFirst.size(); next++) {
            StudyPeriod moment = meansFirst.get(next);
            if (finer.contains(moment.day())
                    && !finer.contains(meansFirst.get(next - 1).day())) {
                onMeans = fullest(worst.lines());
            }
            PeakState flow = solved(state.at(moment), study.name());
            worst.add(flow, flow::shareOfRating);
        }
        return of(state, Map.of(), worst, moments.size(), worst.breaches(), onMeans);
    }

    private static Optional<LineFlow> fullest(List<LineFlow> lines) {
        return lines.stream()
                .filter(line -> line.loading != null)
                .max(Comparator.comparingDouble(line -> Objects.requireNonNull(line.loading)));
    }

    /** The unfed buses in a sentence. */
    public String describeUnfed() {
        return String.format(
                Locale.ROOT,
                "Not fed until a line is closed or something is built, and so not in these figures: %,.1f kW at %s %s.",
                unfedKw,
                unfedBuses.size() == 1 ? "bus" : "buses",
                Words.some(unfedBuses));
    }

    /**
     * What a case says of a bus that its study does not.
     *
     * @param internal whether it was added to model a branch, and is none of the case's own
     * @param noLoadKw the part of its shunt that the case counts as a loss
     */
    public record CaseBus(boolean internal, double noLoadKw) {}

    /** Takes the buses of the case that the grid was made from, and the measure of a line's loading. */
    public static PeakFlow of(PeakState state, Map<String, CaseBus> nodes, IntToDoubleFunction loading) {
        return of(state, nodes, new WorstPeriods(state, loading), 1, null, Optional.empty());
    }

    private static PeakFlow of(
            PeakState state,
            Map<String, CaseBus> nodes,
            WorstPeriods worst,
            int periods,
            @Nullable List<Breach> breaches,
            Optional<LineFlow> onMeans) {
        Network network = state.network();
        List<Integer> fed = new ArrayList<>();
        List<Integer> unfed = new ArrayList<>();
        double shuntKw = 0;
        double noLoadLossKw = 0;
        for (int place = 0; place < network.busCount(); place++) {
            Bus bus = network.bus(place);
            CaseBus node = nodes.get(bus.bus());
            if (state.fed(place)) {
                double squared = Math.pow(state.voltagePu(place), 2);
                shuntKw += bus.shuntKw() * squared;
                noLoadLossKw += node == null ? 0 : node.noLoadKw * squared;
            }
            if (node != null && node.internal) {
                continue;
            }
            int substation = network.substationAt(place);
            if (state.fed(place)) {
                fed.add(place);
            } else if (substation < 0 ? !network.optional(place) : network.alwaysInService(substation)) {
                unfed.add(place);
            }
        }
        List<BusRange> buses = fed.stream().map(worst::bus).toList();
        BusRange lowest = Collections.min(buses, Comparator.comparingDouble(BusRange::minVoltagePu));
        BusRange highest = Collections.max(buses, Comparator.comparingDouble(BusRange::maxVoltagePu));
        List<LineFlow> lines = worst.lines();
        Optional<LineFlow> fullest = fullest(lines);
        int sources = network.substations().size();
        return new PeakFlow(
                state.lossKw() + noLoadLossKw,
                lowest.minVoltagePu,
                lowest.bus,
                highest.maxVoltagePu,
                highest.bus,
                fullest.map(LineFlow::loading).orElse(null),
                fullest.map(LineFlow::line).orElse(null),
                IntStream.range(0, sources).mapToDouble(state::supplyKw).sum(),
                IntStream.range(0, sources).mapToDouble(state::supplyKvar).sum(),
                fed.stream().mapToDouble(state::loadKw).sum(),
                shuntKw - noLoadLossKw,
                noLoadLossKw
                        + IntStream.range(0, network.lineCount())
                                .filter(state::live)
                                .mapToDouble(line -> network.line(line).noLoadKw())
                                .sum(),
                unfed.stream().map(bus -> network.bus(bus).bus()).toList(),
                unfed.stream().mapToDouble(state::loadKw).sum(),
                state.moment().value(Profiles.LOAD),
                Time.of(state.moment()),
                periods,
                lines,
                buses,
                breaches,
                onMeans.filter(line -> !fullest.equals(onMeans)).orElse(null),
                FlowNotes.of(state));
    }

    /** Solves a grid as it stands, and reports what prevents that as a problem in a file. */
    public static PeakState today(StudyPeriod moment, String file) {
        Network network = new Network(moment.study());
        Topology today = network.corridors().today();
        if (today.substations().length == 0) {
            throw new StudyException(Problem.inFile(
                    file,
                    "No substation exists today, so no bus is fed until one is built.",
                    "Plan the study, or give a substation the option 'existing'."));
        }
        try {
            return solved(new PeakState(network, today, moment), file);
        } catch (BadStudyException e) {
            throw new StudyException(Problem.inFile(file, String.valueOf(e.getMessage()), ""));
        }
    }

    private static PeakState solved(PeakState state, String file) {
        if (!state.converged()) {
            StudyPeriod moment = state.moment();
            String load = moment.ofOneProfile() ? "its peak load" : "its load at " + moment.when();
            throw new StudyException(Problem.inFile(
                    file,
                    "The power flow has no solution: today's grid cannot carry " + load + " at any voltage.",
                    "Check the units of the loads, the impedances and the voltage level."));
        }
        return state;
    }
}
