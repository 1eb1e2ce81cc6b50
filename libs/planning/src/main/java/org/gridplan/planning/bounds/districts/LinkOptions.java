package org.gridplan.planning.bounds.districts;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.gridplan.grid.flow.DistFlow;
import org.gridplan.grid.network.BranchOption;
import org.gridplan.grid.outages.Devices;
import org.gridplan.planning.bounds.districts.District.Link;
import org.gridplan.planning.model.FaultStages;
import org.gridplan.planning.model.Problem;

/** What a link may be built of, by branch option, and what its devices may do, by stage of an outage. */
final class LinkOptions {
    /**
     * Widens a rating, both as a share and in per unit. It must exceed the AC check's tolerance, or the bound could cut
     * off a plan that passes.
     */
    private static final double TOLERANCE = 1e-5;

    final double[] r;
    private final double[] x;
    final double[] noLoad;
    final double[] yearlyCost;

    /** The largest squared current. */
    final double[] rating;

    /** By stage, and then by branch option. */
    final double[][] faultHours;

    /** Whether some plan has a device here that keeps the faults below it from the buses above. */
    final boolean[] isolates;

    /** Whether some plan has one that has been opened: at either end, and at the far end. */
    final boolean[] opens;

    final boolean[] opensAtEnd;

    LinkOptions(Problem problem, Link link) {
        List<BranchOption> branchOptions = link.routes().stream()
                .flatMap(route -> route.branchOptions().stream())
                .toList();
        r = each(branchOptions, BranchOption::r);
        x = each(branchOptions, BranchOption::x);
        noLoad = each(branchOptions, BranchOption::noLoad);
        yearlyCost = each(branchOptions, problem.prices()::closed);
        rating = each(
                branchOptions, branchOption -> Math.pow(branchOption.maxCurrent() * (1 + TOLERANCE) + TOLERANCE, 2));
        FaultStages stages = problem.routes().stages();
        faultHours = IntStream.range(0, stages.count())
                .mapToObj(stage -> each(
                        branchOptions, branchOption -> waited(stages, stage, own -> stages.hours(branchOption, own))))
                .toArray(double[][]::new);
        isolates = new boolean[stages.count()];
        opens = new boolean[stages.count()];
        opensAtEnd = new boolean[stages.count()];
        for (int next = 0; next < stages.count(); next++) {
            int stage = next;
            isolates[stage] = mayHave(stages, link, true, device -> stages.isolates(device, stage))
                    || mayHave(stages, link, false, device -> stages.isolates(device, stage));
            opensAtEnd[stage] = mayHave(stages, link, false, device -> stages.opens(device, stage));
            opens[stage] = opensAtEnd[stage] || mayHave(stages, link, true, device -> stages.opens(device, stage));
        }
    }

    private static double[] each(List<BranchOption> branchOptions, ToDoubleFunction<BranchOption> figure) {
        return branchOptions.stream().mapToDouble(figure).toArray();
    }

    /**
     * A stage's outage hours, made nonnegative. Where switching is slower than repair, the last stage's hours are
     * negative. They are taken off the first stage, which cuts off the most load, so the sum stays a lower bound.
     */
    static double waited(FaultStages stages, int stage, IntToDoubleFunction hours) {
        double takenBack = stage > 0 ? 0 : Math.min(0, hours.applyAsDouble(stages.count() - 1));
        return Math.max(0, hours.applyAsDouble(stage) + takenBack);
    }

    private static boolean mayHave(FaultStages stages, Link link, boolean upstream, Predicate<Devices.Ability> test) {
        return link.routes().stream()
                .anyMatch(route -> stages.mayHave(route, upstream ? link.fromBus() : link.toBus(), upstream, test));
    }

    int count() {
        return r.length;
    }

    boolean inductive() {
        return Arrays.stream(x).allMatch(each -> each >= 0);
    }

    double minDrop(double p, double q) {
        double min = Double.POSITIVE_INFINITY;
        for (int branchOption = 0; branchOption < r.length; branchOption++) {
            double drop = drop(branchOption, p, q);
            min = drop < min ? drop : min;
        }
        return min;
    }

    /** The least that the squared voltage falls under some flows, without losses. */
    double drop(int branchOption, double p, double q) {
        return DistFlow.losslessDrop(r[branchOption], x[branchOption], p, q);
    }
}
