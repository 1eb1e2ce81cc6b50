package org.gridplan.planning.benders;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.gridplan.contracts.protocol.Cut;
import org.gridplan.contracts.protocol.LinePrices;
import org.gridplan.contracts.protocol.Sizing;
import org.gridplan.grid.flow.DistFlow;
import org.gridplan.grid.network.Area;
import org.gridplan.grid.network.BranchOption;
import org.gridplan.grid.network.Channel;
import org.gridplan.grid.network.Control;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.resources.Tariff;
import org.gridplan.planning.tightening.BoundTightening;
import org.gridplan.planning.tightening.Interval;

/**
 * Extends one period's cut to other conductors. The cut is a Lagrangian in which each line takes its own minimum at the
 * prices of its two buses. Any other conductor's minimum at the same prices can stand in for it, and the cut stays a
 * lower bound by weak duality. That minimum is taken over the {@link BoundTightening} of what the line can carry, where ℓ is
 * above one tangent, so it has a closed form too. See docs/search.md.
 */
final class CutLifting {

    /**
     * A lower bound on a branch option's part of the Lagrangian, in money an hour.
     *
     * @param perUnit by channel, for each built unit below the line
     * @param gain by channel, what the line would gain for each kW by which a control below it left its assumed end
     */
    record Term(double constant, double perShare, double[] perUnit, double[] gain) {}

    /** Where a channel's controls below a line are taken to stand. */
    private enum Stand {
        AT_MOST,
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

    private final Stand[][] stands;

    /** Takes the trial's conductors and sizing. */
    CutLifting(Offers offers, Area held, Sizing sizing, int period, Cut cut) {
        this.offers = offers;
        this.held = held;
        bounds = offers.in(period);
        prices = Objects.requireNonNull(cut.linePrices());
        shares = offers.sites.shares(site -> sizing.shares()[site]);
        channels = offers.sites.channels;
        built = offers.sites.units(place -> sizing.units()[place]);
        stands = new Stand[channels.size()][held.size()];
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
        assumeStands(tariff);
        Term[][] terms = new Term[offers.nodes.length][];
        BitSet stale = new BitSet();
        stale.set(0, held.size());
        while (!stale.isEmpty()) {
            BitSet changed = stale;
            Arrays.setAll(terms, place -> changed.get(offers.nodes[place]) ? terms(offers.nodes[place]) : terms[place]);
            stale = release(terms, tariff);
        }
        for (int place = 0; place < terms.length; place++) {
            for (int branchOption = 0; branchOption < terms[place].length; branchOption++) {
                sums.add(weight, place, branchOption, terms[place][branchOption]);
            }
        }
    }

    private double costOfMore(Control control, Tariff tariff) {
        int node = offers.sites.path(control.bus()).findFirst().orElseThrow();
        return tariff.ofMore(control, prices.p()[node], prices.q()[node]);
    }

    /** What a store's controls cost depends on the whole day, so nothing is assumed of them. */
    private void assumeStands(Tariff tariff) {
        for (int channel = 0; channel < stands.length; channel++) {
            Stand[] byNode = stands[channel];
            for (Control control : channels.get(channel).controls()) {
                Stand own = control.toStore() != 0
                        ? Stand.ANYWHERE
                        : control.forced() || costOfMore(control, tariff) <= 0 ? Stand.AT_MOST : Stand.AT_ZERO;
                offers.sites
                        .path(control.bus())
                        .forEach(node ->
                                byNode[node] = byNode[node] == null || byNode[node] == own ? own : Stand.ANYWHERE);
            }
        }
    }

    /** Gives up each assumption that some terms do not bear out, and returns the nodes whose terms that changes. */
    private BitSet release(Term[][] terms, Tariff tariff) {
        BitSet changed = new BitSet();
        for (int channel = 0; channel < stands.length; channel++) {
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
                        stands[channel][node] = Stand.ANYWHERE;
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
     * In the P, Q and squared voltage u at the receiving end, the sending voltage is u + 2(rP + xQ) + (r² + x²)ℓ and the
     * line's part is linear in P, Q, u and ℓ = (P² + Q²)/u.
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
            // ℓ ≥ 2aP + 2bQ − (a² + b²)u for any a and b. The best are those of the cheapest flow at the trial's
            // sizing.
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
            Stand stand = stands[channel][node];
            double counted = stand == Stand.AT_MOST ? perKw : stand == Stand.ANYWHERE ? Math.min(0, perKw) : 0;
            gain[channel] = stand == null ? 0 : counted - Math.min(0, perKw);
            perUnit[channel] = Network.BASE_KVA * counted * bounds.offered[channel];
            constant += counted * bounds.offered[channel] * offers.sites.existing(channel, node);
        }
        return new Term(Network.BASE_KVA * constant, Network.BASE_KVA * perP * bounds.fast, perUnit, gain);
    }

    /** A load less what the channels below a node give at the trial's sizing, as they are taken to stand. */
    private Interval lessChannels(Interval load, int node, ToDoubleFunction<Control> given) {
        Interval net = load;
        for (int channel = 0; channel < built.length; channel++) {
            double max = bounds.offered[channel] * (offers.sites.existing(channel, node) + built[channel][node]);
            Stand stand = stands[channel][node];
            net = net.plus(new Interval(stand == Stand.AT_MOST ? max : 0, stand == Stand.AT_ZERO ? 0 : max)
                    .times(-given.applyAsDouble(channels.get(channel).first())));
        }
        return net;
    }

    /** A charge on a node's squared voltage, as the least that it is for each unit that a branch option sees there. */
    private double minPerSeen(BranchOption branchOption, int end, double charge) {
        return charge
                / (charge > 0
                        ? branchOption.ratio().maxSeen(held.bus(end))
                        : branchOption.ratio().minSeen(held.bus(end)));
    }
}
