package org.gridplan.studies.flow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.Profiles;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.text.Words;
import org.gridplan.grid.network.Corridors;
import org.gridplan.grid.network.Network;
import org.gridplan.studies.check.StudyPeriod;
import org.gridplan.studies.text.Numeral;

/** Says what a reader of today's power flow could not tell from its figures. */
final class FlowNotes {
    private final PeakState state;
    private final Network network;
    private final List<String> notes = new ArrayList<>();

    private FlowNotes(PeakState state) {
        this.state = state;
        network = state.network();
    }

    static List<String> of(PeakState state) {
        FlowNotes all = new FlowNotes(state);
        all.load();
        all.generation();
        all.charging();
        all.alternatives();
        all.ratings();
        all.taps();
        all.emptyBuses();
        all.notes.addAll(all.network.study().notes());
        return List.copyOf(all.notes);
    }

    private void load() {
        Study study = network.study();
        StudyPeriod moment = state.moment();
        double value = moment.value(Profiles.LOAD);
        if (!moment.ofOneProfile()
                || value < Arrays.stream(study.profiles().load()).max().orElse(1)
                || (!study.generators().isEmpty() && study.profiles().periods() > 1)) {
            notes.add("The supply, load and losses are those at " + moment.when()
                    + ", with each load at its own series' value.");
        } else if (value != 1) {
            notes.add("The load profile peaks at " + Numeral.brief(value)
                    + ", so every load is taken at that many times its p_kw and q_kvar.");
        }
        if (study.grid().loadFactor() != 1) {
            notes.add("Every load is multiplied by grid.load_scale, "
                    + Numeral.brief(study.grid().loadFactor()) + ".");
        }
        if (study.loads().stream().anyMatch(load -> load.year() != null)) {
            notes.add("Every row of the loads table is counted, whatever its year.");
        }
    }

    private void generation() {
        Study study = network.study();
        if (study.generators().stream().anyMatch(unit -> unit.existingUnits() > 0)) {
            double kw = study.generators().stream()
                    .mapToDouble(state.moment()::offeredKw)
                    .sum();
            notes.add("The existing generators offer " + Numeral.brief(kw)
                    + " kW at that time, which is taken off the load. They give no kvar beyond their power factors.");
        }
        if (study.storage().stream().anyMatch(unit -> unit.existingUnits() > 0)) {
            notes.add("The existing batteries are idle, though a plan may run them.");
        }
    }

    private void charging() {
        if (network.study().charging() != null) {
            notes.add("The study's charging is not counted. A plan's result shows today's grid with it.");
        }
    }

    private void alternatives() {
        Corridors corridors = network.corridors();
        List<String> pairs = IntStream.range(0, network.lineCount())
                .filter(line -> network.line(line).status() == Line.Status.SWITCHABLE && !state.live(line))
                .boxed()
                .flatMap(line -> Arrays.stream(corridors.of(line).lines())
                        .filter(other -> state.live(other) && corridors.alternatives(line, other))
                        .mapToObj(other -> id(line) + " (beside " + id(other) + ")"))
                .toList();
        if (!pairs.isEmpty()) {
            notes.add("Rows on one pair of buses are alternatives, of which one is closed. So these are taken as open: "
                    + Words.some(pairs) + ". To run them together, set 'parallel' to yes in the lines table.");
        }
    }

    private void ratings() {
        List<String> rated = live(line -> WorstPeriods.rated(network.line(line)));
        // A switch or a coupler needs no rating.
        List<String> unrated = live(line -> !WorstPeriods.rated(network.line(line))
                && (network.branch(line).r() != 0 || network.branch(line).x() != 0));
        double allowed = network.study().grid().maxLoadingOf(Line.Status.FIXED);
        if (allowed != 1) {
            notes.add("Loadings are shares of the ratings, of which grid.max_loading allows "
                    + Numeral.brief(100 * allowed) + "%.");
        }
        if (!unrated.isEmpty()) {
            notes.add(
                    rated.isEmpty()
                            ? "No closed line has a rating, so no overload can be seen. A study gives ratings in max_a."
                            : "These lines have no rating, so no overload can be seen on them: " + Words.some(unrated)
                                    + ".");
        }
    }

    private void taps() {
        List<String> free = new ArrayList<>(live(line -> network.line(line).minRatio() != null));
        for (int place : state.topology().substations()) {
            Network.Substation source = network.substations().get(place);
            if (source.minSourcePu() < source.maxSourcePu()) {
                free.add("the source at bus " + network.bus(source.bus()).bus());
            }
        }
        if (!free.isEmpty()) {
            notes.add("These taps are taken where they stand, though a plan may move them: " + Words.some(free) + ".");
        }
    }

    private void emptyBuses() {
        List<String> empty = IntStream.range(0, network.busCount())
                .filter(network::optional)
                .mapToObj(bus -> network.bus(bus).bus())
                .toList();
        if (!empty.isEmpty()) {
            notes.add("These buses have no load and no line yet, and need no supply: " + Words.some(empty) + ".");
        }
    }

    private List<String> live(IntPredicate kind) {
        return IntStream.range(0, network.lineCount())
                .filter(kind.and(state::live))
                .mapToObj(this::id)
                .toList();
    }

    private String id(int line) {
        return network.line(line).line();
    }
}
