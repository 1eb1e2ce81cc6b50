package org.gridplan.planning.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.contracts.study.Economics;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.ReliabilitySettings;
import org.gridplan.contracts.study.SubstationOption;
import org.gridplan.grid.network.BranchOption;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.network.Topology;
import org.gridplan.grid.resources.Resource;
import org.gridplan.grid.resources.Resources;

/** What each first-stage decision costs a year. */
public final class Prices {
    /** Where SAIDI stands in for ENS, all customers together count as this demand. */
    static final double SAIDI_KW = 1000;

    private final Network network;
    private final double ensPerKwh;
    private final Economics economics;
    private final double lineAnnuity;
    private final double forcedLines;

    /** Takes the price of an hour of SAIDI, if that is to stand in for ENS, or else 0. */
    Prices(Network network, double saidiPrice) {
        ensPerKwh = saidiPrice > 0
                ? saidiPrice / SAIDI_KW
                : network.study().reliability().method() == ReliabilitySettings.Method.NONE ? 0 : network.outagePrice();
        this.network = network;
        economics = network.study().economics();
        lineAnnuity = economics.annuity(economics.lifeYears().line());
        forcedLines = network.corridors().forced().mapToDouble(this::builtLine).sum();
    }

    public double option(SubstationOption option) {
        return option.cost() * economics.annuity(economics.lifeYears().substation());
    }

    /** What closing a line adds to the investment, which is nothing unless it is a candidate that a plan may do without. */
    public double lineInvestment(int index) {
        return network.decisions().on(network.line(index)).forced() ? 0 : builtLine(index);
    }

    private double builtLine(int index) {
        Line line = network.line(index);
        return line.status() == Line.Status.CANDIDATE ? line.cost() * lineAnnuity : 0;
    }

    /** The investment in the lines that every plan builds. */
    public double forcedLines() {
        return forcedLines;
    }

    /** A device option, by its place in the study's table. */
    public double device(int option) {
        return network.study().deviceOptions().get(option).cost()
                * economics.annuity(economics.lifeYears().ofDevice());
    }

    private double lineUpkeep(int line) {
        return network.line(line).lengthKm() * economics.lineUpkeepPerKmYear();
    }

    public double closedLine(int line) {
        return lineInvestment(line) + lineUpkeep(line);
    }

    public double closed(BranchOption branchOption) {
        double sum = 0;
        for (int line : branchOption.lines()) {
            sum += closedLine(line);
        }
        return sum;
    }

    double station(int site) {
        return network.study().stationSites().get(site).fixedCost()
                * economics.annuity(economics.lifeYears().station());
    }

    double charger(int site) {
        return network.study().stationSites().get(site).costPerCharger()
                * economics.annuity(economics.lifeYears().station());
    }

    public double stations(Stations.Choice choice) {
        return choice.sites().stream()
                .mapToDouble(site -> station(site) + charger(site) * choice.chargers()[site])
                .sum();
    }

    public double pile() {
        return network.resources()
                .in(Resource.Table.PILES)
                .mapToDouble(place -> network.resources().all().get(place).yearlyCost())
                .findFirst()
                .orElse(0);
    }

    /** The price of a kWh not supplied, which each bus has its own multiple of. */
    public double ensPerKwh() {
        return ensPerKwh;
    }

    public double upkeep(Topology topology) {
        return Arrays.stream(topology.closedLines())
                .mapToDouble(this::lineUpkeep)
                .sum();
    }

    /** The yearly investment in a plan's lines. */
    public double lines(Topology topology, Build build) {
        return forcedLines
                + IntStream.concat(
                                Arrays.stream(topology.closedLines()),
                                build.protection().openLines().stream().mapToInt(line -> line))
                        .mapToDouble(this::lineInvestment)
                        .sum();
    }

    /** The same in its substations. */
    public double options(Build build) {
        return build.builtOptions(network).mapToDouble(this::option).sum();
    }

    /** The same in its devices. */
    public double devices(Build build) {
        return build.protection().devices().stream().mapToDouble(this::device).sum();
    }

    /** The same in the resources of one table. */
    public double units(Build build, Resource.Table table) {
        Resources resources = network.resources();
        return resources
                .in(table)
                .mapToDouble(place -> resources.all().get(place).yearlyCost() * build.built(resources, place))
                .sum();
    }

    /** The same in all. */
    double investment(Topology topology, Build build) {
        return options(build)
                + lines(topology, build)
                + stations(build.stations())
                + devices(build)
                + Stream.of(Resource.Table.values())
                        .mapToDouble(table -> units(build, table))
                        .sum();
    }
}
