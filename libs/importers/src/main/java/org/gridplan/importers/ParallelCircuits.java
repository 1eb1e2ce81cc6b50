package org.gridplan.importers;

import java.util.List;
import java.util.Objects;
import org.gridplan.importers.model.CaseBranch;
import org.gridplan.importers.model.CaseBranch.Shunt;
import org.gridplan.importers.model.CaseBranch.TapRange;
import org.gridplan.studies.text.Numeral;

/** Lets the branches between two buses run side by side, for which a study wants them at one ratio, at one end. */
final class ParallelCircuits {
    private ParallelCircuits() {}

    /** Takes the branches of one corridor. An open one that does not match the others stays an alternative to them. */
    static void join(List<CaseBranch> corridor) {
        List<CaseBranch> closed =
                corridor.stream().filter(branch -> branch.closed).toList();
        CaseBranch first = closed.isEmpty() ? corridor.get(0) : closed.get(0);
        if (corridor.stream().anyMatch(branch -> branch.ratio != 1 || branch.taps != null)) {
            corridor.stream().filter(branch -> branch.from != first.from).forEach(CaseBranch::turn);
        }
        closed.stream().filter(branch -> !inPhase(first, branch)).forEach(branch -> refuse(branch, "phase shift"));
        if (!closed.stream().allMatch(branch -> atOneRatio(first, branch))) {
            align(closed);
        }
        List<CaseBranch> together = corridor.stream()
                .filter(branch -> atOneRatio(first, branch) && inPhase(first, branch))
                .toList();
        List<TapRange> ranges = together.stream()
                .map(branch -> branch.taps)
                .filter(Objects::nonNull)
                .toList();
        TapRange shared = ranges.size() < together.size()
                ? null
                : ranges.stream()
                        .reduce(ParallelCircuits::overlap)
                        .filter(range -> range.min() < range.max())
                        .orElse(null);
        for (CaseBranch branch : together) {
            if (branch.taps != null && shared == null) {
                branch.row.warn(
                        "",
                        "The tap of transformer " + branch.id
                                + " is held where it stands, since a parallel one cannot follow it.",
                        "");
            }
            branch.parallel = branch != first;
            branch.ratio = first.ratio;
            branch.taps = shared;
        }
    }

    private static TapRange overlap(TapRange one, TapRange other) {
        double lower = Math.max(one.min(), other.min());
        double upper = Math.min(one.max(), other.max());
        return new TapRange(lower, upper, one.onLoad() && other.onLoad());
    }

    private static boolean atOneRatio(CaseBranch one, CaseBranch other) {
        return Math.abs(one.ratio - other.ratio) < 1e-9;
    }

    private static boolean inPhase(CaseBranch one, CaseBranch other) {
        double apart = one.shiftDegrees - (one.from == other.from ? 1 : -1) * other.shiftDegrees;
        return Math.abs(Math.IEEEremainder(apart, 360)) < 1e-6;
    }

    private static void refuse(CaseBranch branch, String difference) {
        branch.row.error(
                "",
                "Branch " + branch.id + " is closed in parallel with one of another " + difference
                        + ", and the model cannot hold the current that circles between them.",
                "Make them alike, or open one.");
    }

    /** Moves branches to their mean ratio, weighted by admittance, at which the shunts that this takes nearly cancel. */
    private static void align(List<CaseBranch> closed) {
        double admittance = 0;
        double overRatio = 0;
        for (CaseBranch branch : closed) {
            if (branch.r == 0 && branch.x == 0) {
                refuse(branch, "ratio");
                return;
            }
            admittance += 1 / Math.hypot(branch.r, branch.x);
            overRatio += 1 / Math.hypot(branch.r, branch.x) / branch.ratio;
        }
        double mean = Numeral.tidy(admittance / overRatio);
        CaseBranch first = closed.get(0);
        first.row.warn(
                "",
                "The parallel transformers "
                        + CaseBranch.ids(closed)
                        + " stand at different ratios. They are held at the one ratio " + Numeral.brief(mean)
                        + ", with shunts at their buses for the current that circles, so all flows stay the same.",
                "Put their taps in step to have them move together.");
        closed.forEach(branch -> moveTo(branch, mean));
    }

    /**
     * An admittance y behind the ratio t is the same two-port as y·u/t behind the ratio u, with the shunts
     * y·(1/t² − 1/(t·u)) at {@code from} and y·(1 − u/t) at {@code to}.
     */
    private static void moveTo(CaseBranch branch, double u) {
        double t = branch.ratio;
        Shunt series = new Shunt(branch.r, branch.x).times(1000 / (branch.r * branch.r + branch.x * branch.x));
        branch.atFrom = branch.atFrom
                .plus(series.times(1 / (t * t) - 1 / (t * u)))
                .plus(new Shunt(0, -branch.chargingKvar / 2).times(1 / (t * t) - 1 / (u * u)));
        branch.atTo = branch.atTo.plus(series.times(1 - u / t));
        branch.r *= t / u;
        branch.x *= t / u;
        branch.ratio = u;
        branch.taps = null;
    }
}
