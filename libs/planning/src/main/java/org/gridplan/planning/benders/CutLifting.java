package org.gridplan.planning.benders;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.gridplan.contracts.protocol.Cut;
import org.gridplan.contracts.protocol.LinePrices;
import org.gridplan.contracts.protocol.Sizing;
import org.gridplan.grid.demand.Tariff;
import org.gridplan.grid.flow.DistFlow;
import org.gridplan.grid.network.Area;
import org.gridplan.grid.network.BranchOption;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.resources.Channel;
import org.gridplan.grid.resources.Control;
import org.gridplan.planning.tightening.BoundTightening;
import org.gridplan.planning.tightening.Interval;

/**
 * Lifts one period's Benders cut to conductors that its trial did not have. The cut is a Lagrangian relaxation in which each line
 * takes its own minimum at the prices of its two buses. Any other branch option's minimum at the same prices can stand in for it,
 * and the cut stays a lower bound by weak duality. In the flows P and Q and the squared voltage u at the receiving end:
 *
 * <pre>
 * term = min (perP·P + perQ·Q + perU·u + perL·ℓ) + constant − the same for the trial's own option
 *        ℓ ≥ 2aP + 2bQ − (a² + b²)u         a tangent of ℓ = (P² + Q²)/u, for any a and b
 *        P, Q and u within their intervals
 * </pre>
 *
 * The intervals come from {@link BoundTightening}. With ℓ on its tangent, or at its upper bound where perL ≤ 0, that is a linear
 * function over a box, whose minimum has a closed form. See docs/search.md.
 */
final class CutLifting {

    /**
     * A lower bound on a branch option's part of the Lagrangian, in money an hour.
     *
     * @param perUnit by channel, for each built unit below the line
     * @param gain by channel, what the line would gain for each kW by which a control below it left its assumed end
     */
    record Term(double constant, double perShare, double[] perUnit, double[] gain) {}

    /** Where a channel's controls below a line are assumed to be within their ranges. */
    private enum Setpoint {
        AT_MAX,
        AT_ZERO,
        ANYWHERE
    }

    private final Offers offers;
    private final Area held;
    private final BoundTightening bounds;
    private final LinePrices prices;
    private final double[] shares;
    private final List<Channel> channels;

    /** By channel and node. */
    private final double[][] built;

    private final Setpoint[][] setpoints;

    /** Takes the trial's conductors and sizing. */
    CutLifting(Offers offers, Area held, Sizing sizing, int period, Cut cut) {
        this.offers = offers;
        this.held = held;
        bounds = offers.in(period);
        prices = Objects.requireNonNull(cut.linePrices());
        shares = offers.sites.shares(site -> sizing.shares()[site]);
        channels = offers.sites.channels;
        built = offers.sites.units(place -> sizing.units()[place]);
        setpoints = new Setpoint[channels.size()][held.size()];
    }

    /**
     * Adds each branch option's term, less that of the trial's own.
     *
     * <p>A better conductor would gain more if the controls below it moved. The terms may take a control to stay at the end of its
     * range that the cut favours, as long as leaving it costs the Lagrangian more than all the lines above could gain.
     *
     * @param tariff that the cut was made with
     */
    void addTo(ConductorTerms sums, double weight, Tariff tariff) {
        assumeSetpoints(tariff);
        Term[][] terms = new Term[offers.nodes.length][];
        BitSet stale = new BitSet();
        stale.set(0, held.size());
        while (!stale.isEmpty()) {
            BitSet changed = stale;
            Arrays.setAll(terms, place -> changed.get(offers.nodes[place]) ? terms(offers.nodes[place]) : terms[place]);
            stale = release(terms, tariff);
        }
        for (int place = 0; place < terms.length; place++) {
            for (int option = 0; option < terms[place].length; option++) {
                sums.add(weight, place, option, terms[place][option]);
            }
        }
    }

    private double costOfMore(Control control, Tariff tariff) {
        int node = offers.sites.path(control.bus()).findFirst().orElseThrow();
        return tariff.ofMore(control, prices.p()[node], prices.q()[node]);
    }

    /** What a store's controls cost depends on the whole day, so nothing is assumed of them. */
    private void assumeSetpoints(Tariff tariff) {
        for (int channel = 0; channel < setpoints.length; channel++) {
            Setpoint[] byNode = setpoints[channel];
            for (Control control : channels.get(channel).controls()) {
                Setpoint own = control.toStore() != 0
                        ? Setpoint.ANYWHERE
                        : control.forced() || costOfMore(control, tariff) <= 0 ? Setpoint.AT_MAX : Setpoint.AT_ZERO;
                offers.sites
                        .path(control.bus())
                        .forEach(node ->
                                byNode[node] = byNode[node] == null || byNode[node] == own ? own : Setpoint.ANYWHERE);
            }
        }
    }

    /** Gives up each assumption that some terms do not bear out, and returns the nodes whose terms that changes. */
    private BitSet release(Term[][] terms, Tariff tariff) {
        BitSet changed = new BitSet();
        for (int channel = 0; channel < setpoints.length; channel++) {
            double[] gain = new double[held.size()];
            for (int place = 0; place < terms.length; place++) {
                for (Term term : terms[place]) {
                    gain[offers.nodes[place]] = Math.max(gain[offers.nodes[place]], term.gain[channel]);
                }
            }
            for (Control control : channels.get(channel).controls()) {
                int[] path = offers.sites
                        .path(control.bus())
                        .filter(node -> gain[node] > 0)
                        .toArray();
                if (!control.forced()
                        && Arrays.stream(path).mapToDouble(node -> gain[node]).sum()
                                > Math.abs(costOfMore(control, tariff))) {
                    for (int node : path) {
                        setpoints[channel][node] = Setpoint.ANYWHERE;
                        changed.set(node);
                    }
                }
            }
        }
        return changed;
    }

    private Term[] terms(int node) {
        List<BranchOption> branchOptions = offers.at(node);
        Term[] terms = new Term[branchOptions.size()];
        Arrays.setAll(terms, place -> {
            BranchOption branchOption = branchOptions.get(place);
            if (branchOption.equals(held.branchOption(node))) {
                return new Term(0, 0, new double[built.length], new double[built.length]);
            }
            Term unrated = term(node, branchOption, 0);
            // Where the trial's rating binds, another conductor escapes its price only as far as it is rated higher.
            Term rated = prices.rating()[node] > 0 && Double.isFinite(branchOption.maxCurrent())
                    ? term(node, branchOption, prices.rating()[node])
                    : unrated;
            return atTrial(node, rated) > atTrial(node, unrated) ? rated : unrated;
        });
        return terms;
    }

    private double atTrial(int node, Term term) {
        double value = term.constant + term.perShare * shares[node];
        for (int channel = 0; channel < built.length; channel++) {
            value += term.perUnit[channel] * built[channel][node];
        }
        return value;
    }

    /**
     * One branch option's term, with {@code rating} as the multiplier on its current limit. The sending voltage is eliminated as
     * u + 2(rP + xQ) + (r² + x²)ℓ.
     */
    private Term term(int node, BranchOption branchOption, double rating) {
        int parent = held.parent(node);
        double charging = branchOption.halfCharging();
        double perSending = minPerSeen(branchOption, parent, prices.above()[node]) - prices.q()[parent] * charging;
        DistFlow branch = DistFlow.of(branchOption);
        double perP = branch.costPerP(prices.p()[parent], prices.p()[node], perSending);
        double perQ = branch.costPerQ(prices.q()[parent], prices.q()[node], perSending);
        double perU = perSending + minPerSeen(branchOption, node, prices.below()[node]) - prices.q()[node] * charging;
        double perL = branch.costPerLGivenReceived(prices.loss() + prices.p()[parent], prices.q()[parent], perSending)
                + rating;
        double constant = branchOption.noLoad() * (prices.loss() + prices.p()[parent])
                - prices.term()[node]
                - (rating > 0 ? rating * branchOption.maxCurrent() * branchOption.maxCurrent() : 0);

        Interval u = bounds.seen(node, branchOption);
        if (perL > 0) {
            // The tangent is taken at the cheapest flow that the trial's sizing allows.
            double middle = (u.min() + u.max()) / 2;

            double fast = bounds.fast * shares[node];
            double a = lessChannels(bounds.p[node], node, Control::p)
                    .plus(fast, fast)
                    .times(1 / middle)
                    .nearest(-perP / (2 * perL));
            double b = lessChannels(bounds.q[node], node, Control::q)
                    .times(1 / middle)
                    .plus(-charging, -charging)
                    .nearest(-perQ / (2 * perL));
            perP += 2 * perL * a;
            perQ += 2 * perL * b;
            perU -= perL * (a * a + b * b);
        } else {
            constant += perL * bounds.ratedCurrent(node, branchOption).max();
        }
        constant += bounds.p[node].minOf(perP) + bounds.q[node].minOf(perQ) + u.minOf(perU - charging * perQ);
        double[] perUnit = new double[built.length];
        double[] gain = new double[built.length];
        for (int channel = 0; channel < built.length; channel++) {
            Control control = channels.get(channel).first();
            double perKw = -perP * control.p() - perQ * control.q();
            Setpoint setpoint = setpoints[channel][node];
            double counted =
                    setpoint == Setpoint.AT_MAX ? perKw : setpoint == Setpoint.ANYWHERE ? Math.min(0, perKw) : 0;
            gain[channel] = setpoint == null ? 0 : counted - Math.min(0, perKw);
            perUnit[channel] = Network.BASE_KVA * counted * bounds.offered[channel];
            constant += counted * bounds.offered[channel] * offers.sites.existing(channel, node);
        }
        return new Term(Network.BASE_KVA * constant, Network.BASE_KVA * perP * bounds.fast, perUnit, gain);
    }

    /** A load less what the channels below a node give at the trial's sizing, at their assumed setpoints. */
    private Interval lessChannels(Interval load, int node, ToDoubleFunction<Control> given) {
        Interval net = load;
        for (int channel = 0; channel < built.length; channel++) {
            double max = bounds.offered[channel] * (offers.sites.existing(channel, node) + built[channel][node]);
            Setpoint setpoint = setpoints[channel][node];
            net = net.plus(new Interval(setpoint == Setpoint.AT_MAX ? max : 0, setpoint == Setpoint.AT_ZERO ? 0 : max)
                    .times(-given.applyAsDouble(channels.get(channel).first())));
        }
        return net;
    }

    /** Turns a price on a bus's squared voltage into the least price on the squared voltage behind a branch option's ratio. */
    private double minPerSeen(BranchOption branchOption, int end, double charge) {
        return charge
                / (charge > 0
                        ? branchOption.ratio().maxSeen(held.bus(end))
                        : branchOption.ratio().minSeen(held.bus(end)));
    }
}
