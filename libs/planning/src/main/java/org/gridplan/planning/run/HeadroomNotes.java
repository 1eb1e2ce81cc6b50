package org.gridplan.planning.run;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.contracts.study.Load;
import org.gridplan.contracts.study.Study;
import org.gridplan.grid.network.Forest;
import org.gridplan.grid.network.Network;

/** What the reader of a headroom must know of its input: the study's own notes, and which demand is counted. */
final class HeadroomNotes {
    private HeadroomNotes() {}

    static List<String> of(Forest forest, boolean withCharging) {
        Study study = forest.network().study();
        Stream<String> charging = Stream.of(
                        "Today's grid has no chargers, so the study's charging is not counted. Name a plan for the room that is left beside it.")
                .filter(note -> !withCharging && study.charging() != null);
        return Stream.of(study.notes().stream(), laterYears(study), charging, unfed(forest))
                .flatMap(notes -> notes)
                .toList();
    }

    private static Stream<String> laterYears(Study study) {
        List<Load> dated =
                study.loads().stream().filter(load -> load.year() != null).toList();
        return dated.stream()
                .map(load -> Objects.requireNonNull(load.year()))
                .max(Integer::compare)
                .map(last -> String.format(
                        Locale.ROOT,
                        "Loads of later years are counted as if they were there: %,.0f kW in the rows of 'loads' that have a year, up to %d.",
                        study.grid().loadFactor()
                                * dated.stream().mapToDouble(Load::pKw).sum(),
                        last))
                .stream();
    }

    private static Stream<String> unfed(Forest forest) {
        Network network = forest.network();
        BitSet fed = forest.fed();
        double kw = IntStream.range(0, network.busCount())
                .filter(bus -> !fed.get(bus))
                .mapToDouble(bus -> network.bus(bus).pKw())
                .sum();
        return Stream.of(String.format(
                        Locale.ROOT,
                        "%,.0f kW of load is at buses that are not fed yet. It is not counted, and will take up room once they are.",
                        kw))
                .filter(note -> kw > 0);
    }
}
