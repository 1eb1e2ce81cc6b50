package org.gridplan.planning.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.gridplan.contracts.study.Line;
import org.gridplan.fixtures.Studies;
import org.gridplan.grid.network.Topology;
import org.gridplan.planning.DirectWorkers;
import org.gridplan.planning.control.Clock;
import org.gridplan.planning.control.StopSignal;
import org.gridplan.planning.heuristics.BranchExchange;
import org.gridplan.planning.model.Problem;
import org.junit.jupiter.api.Test;

/**
 * Four equal loads each hang on a trunk of 2 ohms by a long line, and have a short one to the next trunk. A load that moves alone
 * doubles a trunk's current, which adds 4 ohms' losses to save 0.4. If all four move, the trunks are as before.
 */
class CompoundExchangesTest {
    private static final int FEEDERS = 4;

    private final Problem problem = ring();
    private final BranchExchange exchange = LinearisationPoint.atIncumbent(
                    problem, new Clock(new StopSignal(), null, 0), null)
            .exchange();

    @Test
    void loadIsPassedRoundARingOfFeedersWhereNoSingleExchangeGains() {
        Topology longWay = closing("long");

        assertThat(exchange.descend(longWay)).isEqualTo(longWay);
        assertThat(exchange.combining(longWay)).contains(closing("short"));
    }

    @Test
    void theBestLayoutIsLeftAsItIs() {
        assertThat(exchange.combining(closing("short"))).isEmpty();
    }

    private Topology closing(String kind) {
        return Topology.of(
                problem.study().lines().stream()
                        .map(Line::line)
                        .filter(id -> id.startsWith("trunk") || id.startsWith(kind))
                        .mapToInt(problem.network()::lineIndex)
                        .toArray(),
                new int[] {0});
    }

    private static Problem ring() {
        List<String> buses = new ArrayList<>(List.of(bus("source", 0)));
        List<String> lines = new ArrayList<>();
        for (int k = 0; k < FEEDERS; k++) {
            Stream.of(bus("end" + k, 0), bus("load" + k, 300)).forEach(buses::add);
            lines.add(line("trunk" + k, "source", "end" + k, "fixed", 2));
            lines.add(line("long" + k, "end" + k, "load" + k, "switchable", 0.5));
            lines.add(line("short" + k, "end" + (k + 1) % FEEDERS, "load" + k, "open", 0.1));
        }
        return DirectWorkers.problem(Studies.merged(
                Studies.twoBuses(0, Studies.line("none", Line.Status.FIXED, 1, 1, null), 0, 0, 0),
                "{'wind_sites': [], 'buses': " + buses + ", 'lines': " + lines + "}"));
    }

    private static String bus(String id, int kw) {
        return "{'bus': '%s', 'p_kw': %d, 'area': '', 'customers': 1}".formatted(id, kw);
    }

    private static String line(String id, String from, String to, String status, double ohms) {
        return "{'line': '%s', 'from': '%s', 'to': '%s', 'status': '%s', 'length_km': 1, 'r_ohm': %s}"
                .formatted(id, from, to, status, ohms);
    }
}
