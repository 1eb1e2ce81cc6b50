package org.gridplan.studies.check;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.gridplan.contracts.plan.Limit;
import org.gridplan.contracts.study.Levels;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.Load;
import org.gridplan.contracts.study.StationSite;
import org.gridplan.contracts.study.Storage;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.SubstationOption;
import org.gridplan.grid.network.Corridor;
import org.gridplan.grid.network.Network;
import org.gridplan.studies.text.Numeral;

/** Warns of substation options whose power the lines cannot carry away. The study has no errors. */
record Bottlenecks(Network network, Origins origins) {
    /** The most kVA that can leave a substation one way, and the corridor that sets it. */
    private record Outlet(double kva, Corridor narrowest) {}

    void check() {
        List<SubstationOption> rows = network.study().substations();
        for (int row = 0; row < rows.size(); row++) {
            SubstationOption option = rows.get(row);
            int bus = network.busIndex(option.bus());
            SubstationOption existing =
                    network.substations().get(network.substationAt(bus)).existing();
            if (existing == null
                    || option.exists()
                    || option.capacityKw() == 0
                    || option.exportKw() > 0
                    || !isEmpty(bus)) {
                continue;
            }
            List<Outlet> outlets = Arrays.stream(network.corridors().at(bus))
                    .map(corridor -> outlet(bus, corridor))
                    .toList();
            double kva = outlets.stream().mapToDouble(Outlet::kva).sum();
            if (!outlets.isEmpty() && kva <= 1.001 * existing.capacityKw()) {
                warn(row, option, existing, outlets, kva);
            }
        }
    }

    private void warn(int row, SubstationOption option, SubstationOption existing, List<Outlet> outlets, double kva) {
        Corridor narrowest = outlets.get(0).narrowest();
        Line first = network.line(narrowest.lines()[0]);
        boolean alone = narrowest.circuits().size() == 1;
        boolean transformer = new Levels(network.buses(), network.study().grid()).isTransformer(first);
        String kind = transformer ? "transformer" : "line";
        origins.at(TableName.SUBSTATIONS, row)
                .warn(
                        "option",
                        option.option(),
                        "This adds kW that cannot help: the " + kind + " '" + first.line() + "'"
                                + (outlets.size() > 1
                                        ? " and the other ways out limit"
                                        : alone ? " limits" : " and what may run beside it limit")
                                + " the substation to about " + Numeral.round(kva, 3)
                                + " kVA, and it has " + Numeral.write(existing.capacityKw()) + " kW already.",
                        (alone ? "A second " : "Remove the option. A further ") + kind
                                + " is a candidate row in the lines table, from '" + first.from() + "' to '"
                                + first.to() + "', with 'parallel' set to yes.");
    }

    /** Follows a way out for as long as it neither forks nor feeds anything. */
    private Outlet outlet(int substation, Corridor first) {
        Outlet outlet = new Outlet(kva(first), first);
        Corridor corridor = first;
        for (int bus = first.other(substation);
                network.substationAt(bus) < 0
                        && isEmpty(bus)
                        && network.corridors().at(bus).length == 2;
                bus = corridor.other(bus)) {
            Corridor[] both = network.corridors().at(bus);
            corridor = both[both[0].index() == corridor.index() ? 1 : 0];
            outlet = kva(corridor) < outlet.kva() ? new Outlet(kva(corridor), corridor) : outlet;
        }
        return outlet;
    }

    /** At 1 pu, with the strongest choice of its rows. */
    private double kva(Corridor corridor) {
        return Network.BASE_KVA
                * network.corridors().branchOptions(corridor).stream()
                        .mapToDouble(branchOption -> branchOption.powerLimits().stream()
                                .filter(limit -> limit.kind() == Limit.Kind.LINE_KW && limit.perP() > 0)
                                .mapToDouble(limit -> limit.max() / limit.perP())
                                .reduce(branchOption.maxCurrent(), Math::min))
                        .max()
                        .orElse(0);
    }

    /** Whether nothing at a bus can draw power. */
    private boolean isEmpty(int bus) {
        Study study = network.study();
        return network.bus(bus).pKw() == 0
                && Stream.of(
                                study.stationSites().stream().map(StationSite::bus),
                                study.storage().stream().map(Storage::bus),
                                study.loads().stream()
                                        .filter(load -> load.pKw() > 0)
                                        .map(Load::bus))
                        .flatMap(buses -> buses)
                        .noneMatch(network.bus(bus).bus()::equals);
    }
}
