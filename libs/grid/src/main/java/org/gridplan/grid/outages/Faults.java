package org.gridplan.grid.outages;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gridplan.contracts.plan.OutageReport;
import org.gridplan.contracts.study.Line;
import org.gridplan.grid.flow.Snapshot;
import org.gridplan.grid.network.Area;
import org.gridplan.grid.network.Forest;
import org.gridplan.grid.network.Network;
import org.jspecify.annotations.Nullable;

/** Each fault of a forest with the steps that restore supply after it, and the islands that wait because no tie can carry them. */
final class Faults {
    /** Mean demand, and the same weighted by the price of its outages. */
    private record Need(double kw, double costPerHour) {
        Need plus(Need other, double times) {
            return new Need(kw + times * other.kw, costPerHour + times * other.costPerHour);
        }
    }

    /** A step as it is worked out, with what is still without supply after it. */
    private record Stage(int isolated, Restoration.Outcome outcome, Need out, OutageReport.Step step) {}

    private final Network network;
    private final ComponentTree tree;
    private final List<Switching> steps;
    private final Restoration restoration;

    /** By bus, for its subtree. */
    private final Need[] below;

    private final List<OutageReport.Fault> faults = new ArrayList<>();
    private final List<OutageReport.Overload> overloads = new ArrayList<>();

    Faults(Restoration restoration, Devices devices, double[] meanKw) {
        this.restoration = restoration;
        Forest forest = restoration.forest();
        network = forest.network();
        tree = restoration.tree();
        steps = tree.steps();
        below = new Need[network.busCount()];
        Arrays.setAll(
                below, bus -> new Need(meanKw[bus], meanKw[bus] * network.outagePrice() * network.outageWeight(bus)));
        for (Area area : forest.areas()) {
            for (int node = area.size() - 1; node > 0; node--) {
                int above = area.bus(area.parent(node));
                below[above] = below[above].plus(below[area.bus(node)], 1);
            }
        }

        int[] elements = tree.elementsByBus();
        for (Area area : forest.areas()) {
            for (int node = 0; node < area.size(); node++) {
                int bus = area.bus(node);
                for (int line : node == 0 ? new int[0] : area.branchOption(node).lines()) {
                    Line row = network.line(line);
                    add(elements[bus] - 1, row.line(), null, row.failuresPerYear(), devices.lineRepairHours(line));
                }
                add(elements[bus], null, id(bus), network.bus(bus).failuresPerYear(), devices.busRepairHours(bus));
            }
        }
    }

    /** The dearest first. */
    List<OutageReport.Fault> faults() {
        return faults.stream()
                .sorted(Comparator.comparingDouble(OutageReport.Fault::cost)
                        .thenComparingDouble(OutageReport.Fault::ensKwh)
                        .reversed())
                .toList();
    }

    /** The worst first. */
    List<OutageReport.Overload> overloads() {
        return overloads.stream()
                .sorted(Comparator.comparingDouble(OutageReport.Overload::ensKwh)
                        .reversed())
                .toList();
    }

    private Stage stage(double hours, int isolated, Restoration.Outcome outcome) {
        return new Stage(
                isolated,
                outcome,
                stillOut(isolated, outcome),
                new OutageReport.Step(
                        hours,
                        id(tree.bus(isolated)),
                        outcome.transfers().stream().map(this::transfer).toList()));
    }

    /** The need of an element's subtree, less that of the islands within it that are back. */
    private Need stillOut(int element, Restoration.Outcome outcome) {
        Need out = below[tree.bus(element)];
        for (Restoration.Transfer transfer : outcome.transfers()) {
            out = out.plus(below[tree.bus(transfer.island())], tree.within(transfer.island(), element) ? -1 : 0);
        }
        return out;
    }

    private OutageReport.Transfer transfer(Restoration.Transfer transfer) {
        return new OutageReport.Transfer(
                id(tree.bus(transfer.island())), network.line(transfer.tie()).line());
    }

    private String id(int bus) {
        return network.bus(bus).bus();
    }

    private void add(int element, @Nullable String line, @Nullable String bus, double perYear, double repairHours) {
        if (perYear == 0) {
            return;
        }
        int interrupted = tree.bus(tree.tripped(element));
        Stage before = stage(0, tree.tripped(element), new Restoration.Outcome(List.of(), List.of()));
        Need lost = new Need(0, 0);
        List<Stage> stages = new ArrayList<>();
        List<OutageReport.Step> taken = new ArrayList<>();
        for (int k = 0; k < steps.size(); k++) {
            int isolated = steps.get(k).isolated(element);
            Stage stage = stage(steps.get(k).hours(), isolated, restoration.after(k, isolated));
            stages.add(stage);
            if (tree.bus(isolated) != tree.bus(before.isolated)
                    || !stage.step.transfers().equals(before.step.transfers())) {
                lost = lost.plus(before.out.plus(stage.out, -1), perYear * stage.step.hours());
                taken.add(stage.step);
                before = stage;
            }
        }
        lost = lost.plus(before.out, perYear * repairHours);
        OutageReport.Fault fault = new OutageReport.Fault(
                line,
                bus,
                perYear,
                repairHours,
                Math.max(0, lost.kw),
                Math.max(0, lost.costPerHour),
                id(interrupted),
                taken);
        faults.add(fault);
        addOverloads(fault, stages);
    }

    /** An island that is refused stays dark for as long as its step lasts: until the next one, or the repair. */
    private void addOverloads(OutageReport.Fault fault, List<Stage> taken) {
        Map<OutageReport.Transfer, OutageReport.Overload> found = new LinkedHashMap<>();
        for (int k = 0; k < taken.size(); k++) {
            double until = k + 1 < taken.size()
                    ? Math.min(fault.repairHours(), taken.get(k + 1).step.hours())
                    : fault.repairHours();
            double hours = fault.failuresPerYear()
                    * Math.max(0, until - taken.get(k).step.hours());
            for (Restoration.Refusal refusal : taken.get(k).outcome.refusals()) {
                OutageReport.Transfer transfer = transfer(refusal.transfer());
                OutageReport.Overload earlier = found.get(transfer);
                double ensKwh = hours * Math.max(0, stillOut(refusal.transfer().island(), taken.get(k).outcome).kw)
                        + (earlier == null ? 0 : earlier.ensKwh());
                Snapshot when = refusal.breach().period();
                found.put(
                        transfer,
                        new OutageReport.Overload(
                                fault.line(),
                                fault.bus(),
                                transfer,
                                refusal.breach().limits(),
                                ensKwh,
                                when.scenario(),
                                when.hour()));
            }
        }
        overloads.addAll(found.values());
    }
}
