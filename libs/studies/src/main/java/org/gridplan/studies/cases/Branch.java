package org.gridplan.studies.cases;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gridplan.contracts.study.Device;
import org.gridplan.contracts.study.Nameplate;
import org.gridplan.studies.cases.CaseGrid.Node;
import org.jspecify.annotations.Nullable;

/**
 * A pi section behind an ideal transformer at its {@code from} end, as in MATPOWER. Impedances are per unit of 1 MVA.
 */
final class Branch {
    enum Kind {
        LINE,
        TRANSFORMER,
        /** A switch or an equivalent impedance, which nothing replaces. */
        OTHER
    }

    /** What is drawn at a bus, at 1 pu. */
    record Shunt(double kw, double kvar) {
        static final Shunt NONE = new Shunt(0, 0);

        Shunt plus(Shunt other) {
            return new Shunt(kw + other.kw, kvar + other.kvar);
        }

        Shunt times(double factor) {
            return new Shunt(kw * factor, kvar * factor);
        }

        boolean draws() {
            return kw != 0 || kvar != 0;
        }
    }

    /** The rated current at each terminal, as kVA at 1 pu; or the rated power, whatever the voltage. */
    record Rating(double fromKva, double toKva, boolean byPower) {
        static final Rating NONE = of(Double.POSITIVE_INFINITY);

        static Rating of(double kva) {
            return new Rating(kva, kva, false);
        }

        /** The series current at which the first terminal is full, behind a ratio. */
        double seriesKva(double ratio) {
            return Math.min(fromKva * ratio, toKva);
        }

        Rating turned() {
            return new Rating(/* fromKva= */ toKva, /* toKva= */ fromKva, byPower);
        }
    }

    /** The ratios that a tap changer can reach, and whether it moves under load. */
    record TapRange(double least, double most, boolean onLoad) {}

    final CaseRow row;
    String id;
    Node from;
    Node to;
    Kind kind = Kind.OTHER;

    @Nullable
    String name;

    @Nullable
    String type;

    @Nullable
    Nameplate nameplate;

    boolean closed = true;
    boolean parallel;

    /** What stands at each end. */
    @Nullable
    Device deviceFrom;

    @Nullable
    Device deviceTo;

    double lengthKm;
    double r;
    double x;
    double chargingKvar;
    /** What its iron and insulation draw, outside the ideal transformer. */
    Shunt atFrom = Shunt.NONE;

    Shunt atTo = Shunt.NONE;
    double ratio = 1;
    double shiftDegrees;

    @Nullable
    TapRange taps;

    /** Its own, after {@code derating}. */
    Rating rating = Rating.NONE;

    /** The share of any conductor's rating that may be used in its place. */
    double derating = 1;

    /** That of its switches, which stay if it is replaced. */
    Rating switchgear = Rating.NONE;

    /** What a transformer's core draws at each bus, as the case has it. */
    Map<Node, Double> coreKw = Map.of();

    /** The same where the study has it on the line, and not among its buses' shunts. */
    double noLoadKw;

    /** The share of the rating that is left for the series current, which is what a study limits. */
    double seriesShare = 1;

    double maxKw = Double.POSITIVE_INFINITY;
    List<String> upgrades = List.of();
    /** The price of a branch that is yet to be built. */
    @Nullable
    Double cost;

    Branch(CaseRow row, Node from, Node to) {
        this.row = row;
        this.from = from;
        this.to = to;
        id = from.id + "-" + to.id;
    }

    Branch copy() {
        Branch copy = new Branch(row, from, to);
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
    void fit(Node end, Device device) {
        Device present = end == from ? deviceFrom : deviceTo;
        Device better = present != null && present.compareTo(device) > 0 ? present : device;
        if (end == from) {
            deviceFrom = better;
        } else {
            deviceTo = better;
        }
    }

    /** Limits the current at an end to a switch's, in kVA at 1 pu. */
    void rateSwitch(Node end, double kva) {
        switchgear = new Rating(
                end == from ? Math.min(kva, switchgear.fromKva) : switchgear.fromKva,
                end == to ? Math.min(kva, switchgear.toKva) : switchgear.toKva,
                false);
    }

    Set<Node> ends() {
        return Set.of(from, to);
    }

    /** The series current, as kVA at 1 pu, at which the first of its terminals is at its rating. */
    double maxKva() {
        return seriesShare * Math.min(rating.seriesKva(ratio), switchgear.seriesKva(ratio));
    }

    /** Sets the admittance behind the ideal transformer, half at each end. The ratio must be set first. */
    void drawAtNoLoad(Shunt whole) {
        atFrom = whole.times(0.5 / (ratio * ratio));
        atTo = whole.times(0.5);
    }

    /** Makes this the same two-port with its ideal transformer at the other end, which becomes {@code from}. */
    void turn() {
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
        taps = taps == null ? null : new TapRange(1 / taps.most, 1 / taps.least, taps.onLoad);
    }

    /** The first few ids of some branches, for a message. */
    static String ids(List<Branch> branches) {
        return Figures.some(branches.stream().map(branch -> branch.id).toList());
    }
}
