package org.gridplan.reports.view;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.gridplan.contracts.plan.OutageReport;
import org.gridplan.contracts.plan.OutageReport.Step;
import org.jspecify.annotations.Nullable;

/**
 * What a map needs to show any fault. Buses are named by subtree, and the faults of one zone share their switching, so its size
 * is linear in the grid.
 *
 * @param customers by bus, where it has any
 */
public record OutageMap(List<Failure> faults, List<Switching> switchings, Map<String, Double> customers) {
    /**
     * The faults of a line or a bus.
     *
     * @param switching its place among the switchings
     */
    @JsonInclude(NON_NULL)
    public record Failure(
            @Nullable String line,
            @Nullable String bus,
            double failuresPerYear,
            double repairHours,
            double ensKwh,
            int switching) {}

    /**
     * Who goes dark, and how they come back.
     *
     * @param overloaded the transfers that break a limit
     */
    public record Switching(String interrupted, List<Step> steps, List<OutageReport.Transfer> overloaded) {}

    private record Place(@Nullable String line, @Nullable String bus) {}

    public static OutageMap of(OutageReport report) {
        Map<Place, List<OutageReport.Transfer>> overloaded = report.overloads().stream()
                .collect(Collectors.groupingBy(
                        row -> new Place(row.line(), row.bus()),
                        Collectors.mapping(OutageReport.Overload::transfer, Collectors.toList())));
        Map<Switching, Integer> switchings = new LinkedHashMap<>();
        List<Failure> faults = new ArrayList<>();
        for (OutageReport.Fault fault : report.faults()) {
            Switching switching = new Switching(
                    fault.interrupted(),
                    fault.steps(),
                    overloaded.getOrDefault(new Place(fault.line(), fault.bus()), List.of()));
            int place = switchings.computeIfAbsent(switching, unseen -> switchings.size());
            faults.add(new Failure(
                    fault.line(), fault.bus(), fault.failuresPerYear(), fault.repairHours(), fault.ensKwh(), place));
        }
        Map<String, Double> customers = new TreeMap<>();
        report.buses().stream()
                .filter(bus -> bus.customers() > 0)
                .forEach(bus -> customers.put(bus.id(), bus.customers()));
        return new OutageMap(faults, List.copyOf(switchings.keySet()), customers);
    }
}
