package org.gridplan.importers.model;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gridplan.contracts.study.Device;
import org.gridplan.contracts.study.Nameplate;
import org.gridplan.contracts.text.Words;
import org.gridplan.importers.model.CaseGrid.Node;
import org.jspecify.annotations.Nullable;

/**
 * A pi section behind an ideal transformer at its {@code from} end, as in MATPOWER. Impedances are per unit of 1 MVA.
 */
public final class CaseBranch {
    public enum Kind {
        LINE,
        TRANSFORMER,
        /** A switch or an equivalent impedance, which nothing replaces. */
        OTHER
    }

    /** What is drawn at a bus, at 1 pu. */
    public record Shunt(double kw, double kvar) {
        static final Shunt NONE = new Shunt(0, 0);

        public Shunt plus(Shunt other) {
            return new Shunt(kw + other.kw, kvar + other.kvar);
        }

        public Shunt times(double factor) {
            return new Shunt(kw * factor, kvar * factor);
        }

        public boolean draws() {
            return kw != 0 || kvar != 0;
        }
    }

    /** The rated current at each terminal, as kVA at 1 pu; or the rated power, whatever the voltage. */
    public record Rating(double fromKva, double toKva, boolean byPower) {
        public static final Rating NONE = of(Double.POSITIVE_INFINITY);

        public static Rating of(double kva) {
            return new Rating(kva, kva, false);
        }

        /** The series current at which the first terminal is full, behind a ratio. */
        public double seriesKva(double ratio) {
            return Math.min(fromKva * ratio, toKva);
        }

        Rating turned() {
            return new Rating(/* fromKva= */ toKva, /* toKva= */ fromKva, byPower);
        }
    }

    /** The ratios that a tap changer can reach, and whether it moves under load. */
    public record TapRange(double min, double max, boolean onLoad) {}

    public final CaseRow row;
    public String id;
    public Node from;
    public Node to;
    public Kind kind = Kind.OTHER;

    public @Nullable String name;

    public @Nullable String type;

    public @Nullable Nameplate nameplate;

    public boolean closed = true;
    public boolean parallel;

    /** What stands at each end. */
    public @Nullable Device deviceFrom;

    public @Nullable Device deviceTo;

    public double lengthKm;
    public double r;
    public double x;
    public double chargingKvar;
    /** What its iron and insulation draw, outside the ideal transformer. */
    public Shunt atFrom = Shunt.NONE;

    public Shunt atTo = Shunt.NONE;
    public double ratio = 1;
    public double shiftDegrees;

    public @Nullable TapRange taps;

    /** Its own, after {@code derating}. */
    public Rating rating = Rating.NONE;

    /** The share of any conductor's rating that may be used in its place. */
    public double derating = 1;

    /** That of its switches, which stay if it is replaced. */
    public Rating switchgear = Rating.NONE;

    /** What a transformer's core draws at each bus, as the case has it. */
    public Map<Node, Double> coreKw = Map.of();

    /** The same where the study has it on the line, and not among its buses' shunts. */
    public double noLoadKw;

    /** The share of the rating that is left for the series current, which is what a study limits. */
    public double seriesShare = 1;

    public double maxKw = Double.POSITIVE_INFINITY;
    public List<String> upgrades = List.of();
    /** The price of a branch that is yet to be built. */
    public @Nullable Double cost;

    public CaseBranch(CaseRow row, Node from, Node to) {
        this.row = row;
        this.from = from;
        this.to = to;
        id = from.id + "-" + to.id;
    }

    public CaseBranch copy() {
        CaseBranch copy = new CaseBranch(row, from, to);
        copy.id = id;
        copy.kind = kind;
        copy.name = name;
        copy.type = type;
        copy.nameplate = nameplate;
        copy.closed = closed;
        copy.parallel = parallel;
        copy.deviceFrom = deviceFrom;
        copy.deviceTo = deviceTo;
        copy.lengthKm = lengthKm;
        copy.r = r;
        copy.x = x;
        copy.chargingKvar = chargingKvar;
        copy.atFrom = atFrom;
        copy.atTo = atTo;
        copy.ratio = ratio;
        copy.shiftDegrees = shiftDegrees;
        copy.taps = taps;
        copy.rating = rating;
        copy.derating = derating;
        copy.switchgear = switchgear;
        copy.coreKw = coreKw;
        copy.noLoadKw = noLoadKw;
        copy.seriesShare = seriesShare;
        copy.maxKw = maxKw;
        copy.upgrades = upgrades;
        copy.cost = cost;
        return copy;
    }

    /** Puts a device at an end. Of two in series, the one that does more counts. */
    public void fit(Node end, Device device) {
        Device present = end == from ? deviceFrom : deviceTo;
        Device better = present != null && present.compareTo(device) > 0 ? present : device;
        if (end == from) {
            deviceFrom = better;
        } else {
            deviceTo = better;
        }
    }

    /** Limits the current at an end to a switch's, in kVA at 1 pu. */
    public void rateSwitch(Node end, double kva) {
        switchgear = new Rating(
                end == from ? Math.min(kva, switchgear.fromKva) : switchgear.fromKva,
                end == to ? Math.min(kva, switchgear.toKva) : switchgear.toKva,
                false);
    }

    public Set<Node> ends() {
        return Set.of(from, to);
    }

    /** The series current, as kVA at 1 pu, at which the first of its terminals is at its rating. */
    public double maxKva() {
        return seriesShare * Math.min(rating.seriesKva(ratio), switchgear.seriesKva(ratio));
    }

    /** Sets the admittance behind the ideal transformer, half at each end. The ratio must be set first. */
    public void drawAtNoLoad(Shunt whole) {
        atFrom = whole.times(0.5 / (ratio * ratio));
        atTo = whole.times(0.5);
    }

    /** Makes this the same two-port with its ideal transformer at the other end, which becomes {@code from}. */
    public void turn() {
        Node end = from;
        from = to;
        to = end;
        Shunt shunt = atFrom;
        atFrom = atTo;
        atTo = shunt;
        Device device = deviceFrom;
        deviceFrom = deviceTo;
        deviceTo = device;
        rating = rating.turned();
        switchgear = switchgear.turned();
        r *= ratio * ratio;
        x *= ratio * ratio;
        chargingKvar /= ratio * ratio;
        ratio = 1 / ratio;
        shiftDegrees = -shiftDegrees;
        taps = taps == null ? null : new TapRange(1 / taps.max, 1 / taps.min, taps.onLoad);
    }

    /** The first few ids of some branches, for a message. */
    public static String ids(List<CaseBranch> branches) {
        return Words.some(branches.stream().map(branch -> branch.id).toList());
    }
}
