package org.gridplan.importers;

import java.util.Collections;
import java.util.Comparator;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.gridplan.contracts.study.SubstationOption;
import org.gridplan.grid.network.Network;
import org.gridplan.studies.flow.PeakState;

/** How far a power flow is beyond its limits. Each measure is 0 where they are kept. */
final class LimitExcess {
    private LimitExcess() {}

    /** The plainest way in which a state breaks its limits, as part of a sentence. Empty if it keeps them. */
    static String worstBreach(PeakState state) {
        Network network = state.network();
        if (!state.converged()) {
            return "the load cannot be carried at any voltage";
        }
        if (ofCurrents(state) > 0) {
            int line = worst(network.lineCount(), state::loading);
            return String.format(
                    Locale.ROOT, "line %s is at %.1f%%", network.line(line).line(), 100 * state.loading(line));
        }
        if (ofVoltages(state, -1) > 0) {
            int bus = worst(network.busCount(), each -> ofBus(state, each, -1));
            return String.format(
                    Locale.ROOT, "bus %s falls to %.4f pu", network.bus(bus).bus(), state.voltagePu(bus));
        }
        if (ofVoltages(state, 1) > 0) {
            int bus = worst(network.busCount(), each -> ofBus(state, each, 1));
            return String.format(
                    Locale.ROOT, "bus %s rises to %.4f pu", network.bus(bus).bus(), state.voltagePu(bus));
        }
        return ofSources(state) > 0 ? "a source is beyond its limits" : "";
    }

    static int worst(int count, IntToDoubleFunction measure) {
        return Collections.max(
                IntStream.range(0, count).boxed().toList(), Comparator.comparingDouble(measure::applyAsDouble));
    }

    /** What a search for a configuration lowers. 0.1 pu of voltage counts as much as an overload of 100%. */
    static double total(PeakState state) {
        return 10 * (ofVoltages(state, -1) + ofVoltages(state, 1)) + ofCurrents(state) + ofSources(state);
    }

    /** How far a bus is below its floor, for the side -1, or above its ceiling, for the side 1. */
    static double ofBus(PeakState state, int bus, int side) {
        Network network = state.network();
        double limit = side < 0 ? network.minPu(bus) : network.maxPu(bus);
        return network.substationAt(bus) >= 0 ? 0 : Math.max(0, side * (state.voltagePu(bus) - limit));
    }

    static double ofVoltages(PeakState state, int side) {
        return IntStream.range(0, state.network().busCount())
                .mapToDouble(bus -> ofBus(state, bus, side))
                .sum();
    }

    static double ofCurrents(PeakState state) {
        return IntStream.range(0, state.network().lineCount())
                .mapToDouble(line -> Math.max(0, state.loading(line) - 1))
                .sum();
    }

    static double ofSources(PeakState state) {
        return IntStream.range(0, state.network().substations().size())
                .mapToDouble(source -> ofSource(state, source))
                .sum();
    }

    static double ofSource(PeakState state, int source) {
        SubstationOption limits = state.network().study().substations().get(source);
        double kw = state.supplyKw(source);
        double kvar = Math.abs(state.supplyKvar(source));
        double excess = Math.max(0, Math.max(kw - limits.capacityKw(), -kw - limits.exportKw()))
                + Math.max(0, kvar - limits.capacityKvar());
        return excess == 0 ? 0 : excess / Math.hypot(kw, kvar);
    }
}
