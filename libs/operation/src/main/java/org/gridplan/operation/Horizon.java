package org.gridplan.operation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.contracts.BadStudyException;
import org.gridplan.contracts.protocol.Period;
import org.gridplan.contracts.protocol.Sizing;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.resources.DeferrableCharging;
import org.gridplan.grid.resources.Moment;
import org.gridplan.grid.resources.Resource;
import org.gridplan.grid.resources.Store;

/** The periods of one area that are operated together: a day where a store couples them, and otherwise one. */
final class Horizon {

    final AreaModel model;
    final List<Conditions> periods;
    private final Sizing sizing;

    /** By bus, where periods are coupled. */
    private final Map<Integer, DeferrableCharging> waiting = new HashMap<>();

    private Horizon(AreaModel model, Sizing sizing, List<Period> asked) {
        this.model = model;
        this.sizing = sizing;
        List<Moment> moments = new ArrayList<>(asked.size());
        asked.forEach(period -> moments.add(model.demand.at(period)));
        periods = new ArrayList<>(moments.size());
        for (int place = 0; place < moments.size(); place++) {
            int period = place;
            Moment moment = moments.get(period);
            periods.add(new Conditions(
                    model,
                    sizing,
                    asked.get(period).hour(),
                    moment,
                    bus -> model.coupled
                            ? waiting.computeIfAbsent(bus, key -> model.demand.waiting(key, moments))
                                    .reach(period)
                            : model.demand.slowKw(bus, moment)));
        }
    }

    /** Splits the periods of a request, which are whole days if the area is coupled. */
    static Stream<Horizon> of(AreaModel model, Sizing sizing, List<Period> periods) {
        int length = model.coupled ? model.network.study().profiles().periods() : 1;
        if (IntStream.range(0, periods.size())
                .anyMatch(k -> length > 1
                        && (periods.size() % length != 0 || periods.get(k).hour() != k % length))) {
            throw new BadStudyException(
                    "Storage and smart charging couple a day's periods, so a request must hold whole days.");
        }
        return IntStream.range(0, periods.size() / length)
                .mapToObj(k -> new Horizon(model, sizing, periods.subList(k * length, (k + 1) * length)));
    }

    int size() {
        return periods.size();
    }

    /** The units of the area's k-th resource, the existing ones among them. */
    double units(int k) {
        return model.resources.units(model.places[k], sizing);
    }

    /** A bus's slow charging, in kW. */
    DeferrableCharging waiting(int bus) {
        return Objects.requireNonNull(waiting.get(bus));
    }

    /** The balance of the area's k-th resource, in kW times periods: that of one unit for storage, and of them all for piles. */
    Store store(int k) {
        Resource resource = model.resource(k);
        boolean piles = k >= model.sizedCount;
        double[][] max = new double[resource.controls().size()][size()];
        for (int c = 0; c < max.length; c++) {
            int control = model.firstControl[k] + c;
            Arrays.setAll(
                    max[c],
                    period -> piles
                            ? periods.get(period).max[control] * Network.BASE_KVA
                            : model.controls[control].offeredKw(periods.get(period).moment));
        }
        return piles ? Store.ofPiles(resource, max, waiting(resource.bus())) : Store.ofUnit(resource, max, size());
    }

    double priceScale() {
        double scale = 0;
        for (Conditions period : periods) {
            scale = Math.max(scale, period.priceScale());
        }
        return scale;
    }

    /** Something for each period. */
    <T> List<T> each(IntFunction<T> ofPeriod) {
        List<T> all = new ArrayList<>(size());
        for (int period = 0; period < size(); period++) {
            all.add(ofPeriod.apply(period));
        }
        return all;
    }
}
