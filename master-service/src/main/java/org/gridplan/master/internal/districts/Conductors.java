package org.gridplan.master.internal.districts;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.gridplan.grid.internal.Bundle;
import org.gridplan.grid.internal.Devices;
import org.gridplan.master.internal.FaultStages;
import org.gridplan.master.internal.districts.District.Link;
import org.gridplan.master.model.Problem;

/** What a link may be built of, by bundle, and what its devices may do, by stage of an outage. */
final class Conductors {
    /** The share and the amount by which a current may pass its rating: more than the AC check lets pass. */
    private static final double TOLERANCE = 1e-5;

    final double[] r;
    final double[] x;
    final double[] noLoad;
    final double[] yearlyCost;

    /** Of the squared current. */
    final double[] rating;

    /** By stage, and then by bundle. */
    final double[][] faultHours;

    /** Whether some plan has a device here that keeps the faults below it from the buses above. */
    final boolean[] isolates;

    /** Whether some plan has one that has been opened: at either end, and at the far end. */
    final boolean[] opens;

    final boolean[] opensAtEnd;

    Conductors(Problem problem, Link link) {
        List<Bundle> bundles = link.routes().stream()
                .flatMap(route -> route.bundles().stream())
                .toList();
        r = each(bundles, Bundle::r);
        x = each(bundles, Bundle::x);
        noLoad = each(bundles, Bundle::noLoad);
        yearlyCost = each(bundles, problem.prices()::closed);
        rating = each(bundles, bundle -> Math.pow(bundle.maxCurrent() * (1 + TOLERANCE) + TOLERANCE, 2));
        FaultStages stages = problem.routes().stages();
        faultHours = IntStream.range(0, stages.count())
                .mapToObj(stage -> each(bundles, bundle -> waited(stages, stage, own -> stages.hours(bundle, own))))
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

    private static double[] each(List<Bundle> bundles, ToDoubleFunction<Bundle> figure) {
        return bundles.stream().mapToDouble(figure).toArray();
    }

    /** Where switching is slower than repair, the last stage takes hours back. Taken from the first, which cuts off most, they leave a bound. */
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

    double leastDrop(double p, double q) {
        double least = Double.POSITIVE_INFINITY;
        for (int bundle = 0; bundle < r.length; bundle++) {
            double drop = drop(bundle, p, q);
            least = drop < least ? drop : least;
        }
        return least;
    }

    /** The least that the squared voltage falls under some flows, without losses. */
    double drop(int bundle, double p, double q) {
        return 2 * (r[bundle] * p + x[bundle] * q);
    }
}
