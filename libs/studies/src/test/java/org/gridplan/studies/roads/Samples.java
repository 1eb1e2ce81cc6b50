package org.gridplan.studies.roads;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.gridplan.contracts.study.Roads;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.table.Table;

/**
 * One small town in both formats, and a way to read it.
 *
 * <pre>
 *   zone 1 ---> 3 <==> 4 ---> zone 2      node 5 has no links
 * </pre>
 */
final class Samples {
    static final String NET = """
            <NUMBER OF ZONES> 2
            <NUMBER OF NODES> 5
            <FIRST THRU NODE> 3
            <NUMBER OF LINKS> 4
            <END OF METADATA>

            ~\tinit_node\tterm_node\tcapacity\tlength\tfree_flow_time\tb\tpower\tspeed\ttoll\tlink_type\t;
            \t1\t3\t900\t0\t0\t0\t0\t0\t0\t1\t;
            \t3\t4\t1800\t2.5\t3\t0.15\t4\t50\t7\t1\t;
            \t4\t3\t1800\t2.5\t3\t0.15\t4\t50\t7\t1\t;
            \t4\t2\t900\t1\t2\t0.15\t4\t30\t0\t1\t;
            """;
    static final String TRIPS = """
            <NUMBER OF ZONES> 2
            <TOTAL OD FLOW> 130.5
            <END OF METADATA>

            Origin 1
                1 :  10.0;   2 :  120.5;
            Origin 2
                1 :   0.0;
            """;
    static final String NODES = "Node\tX\tY\t;\n1\t-96.5\t43\t;\n4\t2\t3.25\t;\n";
    static final String LINK_CSV = """
            link_id,from_node_id,to_node_id,directed,length,free_speed,capacity,lanes,toll,vdf_alpha,vdf_beta
            a,1,3,true,0,,900,1,,0,0
            b,3,4,false,2.5,50,900,2,7,,
            c,4,2,true,1,30,900,NaN,0,0.15,4
            """;
    static final String NODE_CSV = """
            node_id,x_coord,y_coord,zone_id,node_type
            3,,,west,
            1,-96.5,43,west,centroid
            2,,,east,centroid
            4,2,3.25,,
            5,,,,
            """;
    static final String DEMAND_CSV = "o_zone_id,d_zone_id,volume\nwest,west,10\nwest,east,120.5\neast,west,0\n";
    static final RoadOptions OPTIONS = new RoadOptions(null, Roads.Assignment.SYSTEM_OPTIMAL, null, null);
    static final Roads TOWN = new Roads(
            1,
            Roads.Assignment.SYSTEM_OPTIMAL,
            0,
            0,
            List.of("1", "2", "3", "4", "5"),
            3,
            List.of(
                    new Roads.Link(1, 3, 900, 0, 0, 0, 0, 0),
                    new Roads.Link(3, 4, 1800, 2.5, 3, 0.15, 4, 7),
                    new Roads.Link(4, 3, 1800, 2.5, 3, 0.15, 4, 7),
                    new Roads.Link(4, 2, 900, 1, 2, 0.15, 4, 0)),
            List.of(new Roads.Trips(1, new int[] {2}, new double[] {120.5})),
            List.of(new Roads.Position(1, -96.5, 43), new Roads.Position(4, 2, 3.25)));

    /** What reading gave, with each problem as its printed line. */
    record Outcome(Roads roads, Problems problems) {
        List<String> errors() {
            return problems.errors().stream().map(Problem::describe).toList();
        }

        List<String> warnings() {
            return problems.warnings().stream().map(Problem::describe).toList();
        }

        void isTheTown() {
            assertThat(errors()).isEmpty();
            assertThat(roads).usingRecursiveComparison().isEqualTo(TOWN);
        }

        void isRefusedWith(String start) {
            assertThat(roads).isNull();
            assertThat(errors()).anySatisfy(error -> assertThat(error).startsWith(start));
        }
    }

    private Samples() {}

    static Outcome tntp(String net, String trips, String nodes) {
        Problems problems = new Problems();
        return new Outcome(
                RoadFiles.read(
                        new RoadText("net", net, Table.MAX_CELLS),
                        new RoadText("trips", trips, Table.MAX_CELLS),
                        new RoadText("nodes", nodes, Table.MAX_CELLS),
                        name -> null,
                        OPTIONS,
                        problems),
                problems);
    }

    static Outcome gmns(String links, String demand, Map<String, String> beside) {
        Problems problems = new Problems();
        return new Outcome(
                RoadFiles.read(
                        new RoadText("link.csv", links, Table.MAX_CELLS),
                        new RoadText("demand.csv", demand, Table.MAX_CELLS),
                        null,
                        name -> beside.containsKey(name) ? new RoadText(name, beside.get(name), Table.MAX_CELLS) : null,
                        OPTIONS,
                        problems),
                problems);
    }
}
