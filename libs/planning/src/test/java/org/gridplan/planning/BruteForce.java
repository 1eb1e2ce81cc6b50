package org.gridplan.planning;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.contracts.protocol.Dispatch;
import org.gridplan.contracts.protocol.DispatchRequest;
import org.gridplan.contracts.protocol.Sizing;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.Decision;
import org.gridplan.contracts.study.DeviceOption;
import org.gridplan.contracts.study.Economics;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.ReliabilitySettings;
import org.gridplan.contracts.study.Scenario;
import org.gridplan.contracts.study.StationSite;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.SubstationOption;
import org.gridplan.contracts.study.UncertaintySettings;
import org.gridplan.fixtures.LineSets;
import org.gridplan.grid.network.Area;
import org.gridplan.grid.network.Forest;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.network.Topology;
import org.gridplan.grid.outages.Outages;
import org.gridplan.grid.outages.Protection;
import org.gridplan.grid.outages.Restoration;
import org.gridplan.grid.outages.TransferCheck;
import org.gridplan.operation.Subproblems;
import org.gridplan.planning.model.Build;
import org.gridplan.planning.model.Design;
import org.gridplan.planning.model.Problem;
import org.gridplan.planning.model.Stations;
import org.gridplan.solver.conic.ConicSolvers;

/**
 * Every plan of a tiny study, each priced from the model's definitions. It shares only the operation of single days and the count of outages with the search, and each of those is checked by itself.
 */
public final class BruteForce {
    /** A feasible plan, its cost, whether its relaxation was inexact, and its SAIDI. */
    public record Entry(Design design, double cost, boolean inexact, double saidi) {}

    private final Problem problem;
    private final Network network;
    private final Study study;
    private final Subproblems subproblems;
    private final List<Row> rows;
    private final Map<List<Object>, List<Dispatch.Operation>> byArea = new HashMap<>();
    private Design checked;
    private TransferCheck check;

    public BruteForce(Problem problem) {
        this.problem = problem;
        network = problem.network();
        study = problem.study();
        rows = rows();
        subproblems = new Subproblems(problem.operatingModel(), ConicSolvers.named("open"));
    }

    public List<Entry> feasiblePlans() {
        List<Entry> entries = new ArrayList<>();
        for (int[] options : counts(network.substations().stream()
                .mapToInt(substation -> substation.options().size())
                .toArray())) {
            int[] built = Arrays.stream(options).map(option -> option - 1).toArray();
            int[] inService = IntStream.range(0, built.length)
                    .filter(s -> built[s] >= 0 || network.substations().get(s).existing() != null)
                    .toArray();
            boolean forcedLeftOut = study.decisions().stream()
                    .anyMatch(rule -> rule.kind() == Decision.Kind.OPTION
                            && rule.least() > 0
                            && built[network.substationAt(network.busIndex(rule.element()))] < 0);
            for (Forest forest : forcedLeftOut ? List.<Forest>of() : forests(inService)) {
                for (Build build : builds(built)) {
                    protections(forest).stream()
                            .map(build::with)
                            .filter(whole -> keepsDecisions(forest, whole))
                            .forEach(whole -> price(forest, whole).ifPresent(entries::add));
                }
            }
        }
        return entries;
    }

    /** Every vector of whole numbers from 0 up to the given ones. */
    private static List<int[]> counts(int[] max) {
        List<int[]> all = List.of(new int[max.length]);
        for (int place = 0; place < max.length; place++) {
            int at = place;
            all = all.stream()
                    .flatMap(counts -> IntStream.rangeClosed(0, max[at]).mapToObj(count -> {
                        int[] next = counts.clone();
                        next[at] = count;
                        return next;
                    }))
                    .toList();
        }
        return all;
    }

    private List<Forest> forests(int[] inService) {
        Set<String> sources = Arrays.stream(inService)
                .mapToObj(s -> network.bus(network.substations().get(s).bus()).bus())
                .collect(Collectors.toSet());
        return new LineSets(study, sources)
                .all().stream()
                        .map(closed -> Forest.of(network, Topology.of(closed, inService)))
                        .toList();
    }

    /** A row that units are built on, as the study's tables give it. */
    private record Row(Decision.Kind kind, String id, String bus, int max, double yearlyCost) {}

    private List<Row> rows() {
        return Stream.of(
                        study.windSites().stream()
                                .map(site -> new Row(
                                        Decision.Kind.WIND,
                                        site.bus(),
                                        site.bus(),
                                        site.maxUnits(),
                                        study.wind().unitCost()
                                                * recovery(study.economics()
                                                        .lifeYears()
                                                        .wind()))),
                        study.generators().stream()
                                .map(row -> new Row(
                                        Decision.Kind.GENERATOR,
                                        row.generator(),
                                        row.bus(),
                                        row.maxUnits(),
                                        row.unitCost() * recovery(row.lifeYears()))),
                        study.storage().stream()
                                .map(row -> new Row(
                                        Decision.Kind.STORAGE,
                                        row.storage(),
                                        row.bus(),
                                        row.maxUnits(),
                                        row.unitCost() * recovery(row.lifeYears()))))
                .flatMap(rows -> rows)
                .toList();
    }

    /** Every set of devices, with every set of the candidates in open corridors that are ties or are forced. */
    private List<Protection> protections(Forest forest) {
        List<DeviceOption> options = study.deviceOptions();
        int[] open = IntStream.range(0, network.lineCount())
                .filter(line -> network.line(line).status() == Line.Status.CANDIDATE
                        && !forest.topology().closed(line)
                        && (study.decisions().stream()
                                        .anyMatch(rule -> rule.kind() == Decision.Kind.LINE
                                                && rule.element()
                                                        .equals(network.line(line)
                                                                .line()))
                                || (study.reliability().usesTies()
                                        && Arrays.stream(network.corridors()
                                                        .of(line)
                                                        .lines())
                                                .noneMatch(forest.topology()::closed))))
                .toArray();
        return counts(IntStream.range(0, options.size() + open.length)
                        .map(k -> 1)
                        .toArray())
                .stream()
                .map(built -> new Protection(
                        IntStream.range(0, options.size())
                                .filter(k -> built[k] == 1)
                                .boxed()
                                .toList(),
                        IntStream.range(0, open.length)
                                .filter(k -> built[options.size() + k] == 1)
                                .mapToObj(k -> open[k])
                                .toList()))
                .filter(built -> built.devices().stream()
                                .map(options::get)
                                .map(option -> option.line() + option.end())
                                .distinct()
                                .count()
                        == built.devices().size())
                .filter(built -> built.openLines().stream()
                        .allMatch(line -> Arrays.stream(
                                        network.corridors().of(line).lines())
                                .noneMatch(other -> other != line
                                        && network.corridors().alternatives(line, other)
                                        && (forest.topology().closed(other)
                                                || built.openLines().contains(other)))))
                .toList();
    }

    private boolean keepsDecisions(Forest forest, Build build) {
        return study.decisions().stream().allMatch(rule -> {
            long count = switch (rule.kind()) {
                case LINE ->
                    forest.topology().closed(network.lineIndex(rule.element()))
                                    || build.protection().openLines().contains(network.lineIndex(rule.element()))
                            ? 1
                            : 0;
                case OPTION ->
                    build.builtOptions(network)
                            .filter(option -> option.bus().equals(rule.element())
                                    && option.option().equals(rule.choice()))
                            .count();
                case STATION, CHARGERS ->
                    build.stations().sites().stream()
                            .filter(site -> study.stationSites().get(site).bus().equals(rule.element()))
                            .mapToInt(site -> rule.kind() == Decision.Kind.STATION
                                    ? 1
                                    : build.stations().chargers()[site])
                            .sum();
                case WIND, GENERATOR, STORAGE ->
                    build.units()[
                            rows.stream().map(row -> row.kind + row.id).toList().indexOf(rule.kind() + rule.element())];
                case PILES -> build.piles()[network.busIndex(rule.element())];
                case DEVICE ->
                    build.protection().devices().stream()
                            .map(study.deviceOptions()::get)
                            .filter(option -> option.line().equals(rule.element())
                                    && Decision.choiceOf(option.end(), option.device())
                                            .equals(rule.choice()))
                            .count();
            };
            return count >= rule.least() && (rule.most() == null || count <= rule.most());
        });
    }

    private List<Build> builds(int[] options) {
        double allowedKw = study.wind().maxPenetration()
                * study.grid().loadFactor()
                * study.buses().stream().mapToDouble(Bus::pKw).sum();
        List<Build> builds = new ArrayList<>();
        for (Stations.Choice stations : problem.stations().listed()) {
            for (int[] units : counts(rows.stream().mapToInt(Row::max).toArray())) {
                for (int[] piles : counts(study.buses().stream()
                        .mapToInt(bus -> Objects.requireNonNullElse(bus.maxPiles(), 0))
                        .toArray())) {
                    if (Arrays.stream(units, 0, study.windSites().size()).sum()
                                    * study.wind().unitKw()
                            <= allowedKw) {
                        builds.add(new Build(options, stations, units, piles, Protection.NONE));
                    }
                }
            }
        }
        return builds;
    }

    private Optional<Entry> price(Forest forest, Build build) {
        BitSet fed = forest.fed();
        if (!build.stations().sites().stream().allMatch(site -> fed.get(network.stationBus(site)))
                || IntStream.range(0, build.units().length)
                        .anyMatch(row -> build.units()[row] > 0 && !fed.get(network.busIndex(rows.get(row).bus)))) {
            return Optional.empty();
        }
        double[] hourly = new double[problem.periods().size()];
        boolean inexact = false;
        for (Area area : forest.areas()) {
            List<Dispatch.Operation> operations = operate(forest, area, build);
            if (operations.isEmpty()) {
                return Optional.empty();
            }
            inexact |= operations.stream().anyMatch(Dispatch.Operation::inexact);
            IntStream.range(0, hourly.length)
                    .forEach(period -> hourly[period] += operations.get(period).cost(study.economics()));
        }
        double[] meanKw = problem.demand().meanKw(build.stations().shares());
        Outages counted =
                new Restoration(forest, build.protection(), meanKw, () -> transferCheck(forest, build)).outages();
        double[] hours = counted.hours();
        double outages = IntStream.range(0, hours.length)
                .mapToDouble(bus -> hours[bus]
                        * meanKw[bus]
                        * Objects.requireNonNullElse(
                                network.bus(bus).outageCostPerKwh(),
                                study.reliability().costPerKwh()))
                .sum();
        Double maxSaidi = study.reliability().maxSaidiHours();
        if (maxSaidi != null
                && IntStream.range(0, hours.length)
                                .mapToDouble(bus -> (hours[bus] - maxSaidi)
                                        * network.bus(bus).customers())
                                .sum()
                        > 0) {
            return Optional.empty();
        }
        double cost = fixedCost(forest.topology(), build)
                + (study.reliability().method() == ReliabilitySettings.Method.NONE ? 0 : outages)
                + study.yearlyHoursPerPeriod() * worstDay(hourly);
        return Optional.of(new Entry(new Design(forest.topology(), build), cost, inexact, problem.saidi(counted)));
    }

    private TransferCheck transferCheck(Forest forest, Build build) {
        if (checked == null
                || !checked.topology().equals(forest.topology())
                || !checked.build().with(build.protection()).sameAs(build)) {
            checked = new Design(forest.topology(), build);
            Sizing sizing = build.sizing(network);
            check = new TransferCheck(
                    forest,
                    sizing,
                    problem.snapshots(subproblems
                            .dispatch(new DispatchRequest(
                                    forest.topology().closedLines(),
                                    forest.topology().substations(),
                                    sizing,
                                    problem.periods(),
                                    true,
                                    false,
                                    false))
                            .periods()));
        }
        return check;
    }

    /** An area's operation in each period; empty if one breaks a limit. */
    private List<Dispatch.Operation> operate(Forest forest, Area area, Build build) {
        List<Object> key = List.of(
                area,
                build.options()[area.substation()],
                Arrays.stream(area.stationSites())
                        .mapToObj(site -> build.stations().shares()[site])
                        .toList(),
                Arrays.stream(area.sizedResources())
                        .mapToObj(row -> build.units()[row])
                        .toList(),
                Arrays.stream(area.sortedBuses())
                        .mapToObj(bus -> build.piles()[bus])
                        .toList());
        return byArea.computeIfAbsent(key, unused -> {
            Dispatch.Operation[] operations =
                    new Dispatch.Operation[problem.periods().size()];
            int span = network.resources().coupled() ? study.profiles().periods() : 1;
            for (int first = operations.length - span; first >= 0; first -= span) {
                List<Dispatch.Operation> found = subproblems
                        .dispatch(new DispatchRequest(
                                forest.topology().closedLines(),
                                new int[] {area.substation()},
                                build.sizing(network),
                                problem.periods().subList(first, first + span),
                                false,
                                false,
                                false))
                        .periods();
                if (found.stream().anyMatch(operation -> !operation.violations().isEmpty())) {
                    return List.of();
                }
                System.arraycopy(found.toArray(Dispatch.Operation[]::new), 0, operations, first, span);
            }
            return List.of(operations);
        });
    }

    private double fixedCost(Topology topology, Build build) {
        Economics.LifeYears life = study.economics().lifeYears();
        double cost =
                build.builtOptions(network).mapToDouble(SubstationOption::cost).sum() * recovery(life.substation())
                        + IntStream.range(0, build.units().length)
                                .mapToDouble(row -> build.units()[row] * rows.get(row).yearlyCost)
                                .sum()
                        + build.protection().devices().stream()
                                        .mapToDouble(option -> study.deviceOptions()
                                                .get(option)
                                                .cost())
                                        .sum()
                                * recovery(life.ofDevice())
                        + build.protection().openLines().stream()
                                        .mapToDouble(line -> network.line(line).cost())
                                        .sum()
                                * recovery(life.line())
                        + Arrays.stream(build.piles()).sum() * study.charging().pileCost() * recovery(life.pile());
        for (int site : build.stations().sites()) {
            StationSite data = study.stationSites().get(site);
            cost += (data.fixedCost() + data.costPerCharger() * build.stations().chargers()[site])
                    * recovery(life.station());
        }
        for (int index : topology.closedLines()) {
            Line line = network.line(index);
            cost += line.lengthKm() * study.economics().lineUpkeepPerKmYear()
                    + (line.status() == Line.Status.CANDIDATE ? line.cost() * recovery(life.line()) : 0);
        }
        return cost;
    }

    private double recovery(double years) {
        double rate = study.economics().discountRate();
        return rate * Math.pow(1 + rate, years) / (Math.pow(1 + rate, years) - 1);
    }

    /** The sum over a day's periods of the hourly cost, under the study's uncertainty method. */
    private double worstDay(double[] hourly) {
        int hours = study.profiles().periods();
        List<Scenario> scenarios = problem.scenarios().scenarios();
        if (study.uncertainty().method() == UncertaintySettings.Method.ROBUST
                && !network.resources().coupled()) {
            return IntStream.range(0, hours)
                    .mapToDouble(hour -> IntStream.range(0, scenarios.size())
                            .mapToDouble(s -> hourly[s * hours + hour])
                            .max()
                            .orElseThrow())
                    .sum();
        }
        double[] daily = IntStream.range(0, scenarios.size())
                .mapToDouble(
                        s -> Arrays.stream(hourly, s * hours, (s + 1) * hours).sum())
                .toArray();
        if (study.uncertainty().method() == UncertaintySettings.Method.ROBUST) {
            return Arrays.stream(daily).max().orElseThrow();
        }
        double nominal = IntStream.range(0, daily.length)
                .mapToDouble(s -> scenarios.get(s).probability() * daily[s])
                .sum();
        if (study.uncertainty().method() != UncertaintySettings.Method.DRO) {
            return nominal;
        }
        // With three scenarios, one alone gains or loses; the best such move runs from the cheapest to the dearest,
        // and on through the middle one only where the cheapest runs out.
        double radius = Math.log(2 * 3 / (1 - study.uncertainty().confidenceInf()))
                / (2 * study.uncertainty().observations());
        double[] sorted = Arrays.stream(daily).sorted().toArray();
        assertThat(radius)
                .isLessThan(scenarios.stream()
                        .mapToDouble(Scenario::probability)
                        .min()
                        .orElseThrow());
        return nominal + radius * (sorted[2] - sorted[0]);
    }
}
