package org.gridplan.reports.map;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.gridplan.contracts.plan.PlanDetails;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.Study;
import org.gridplan.reports.view.BusFacts;
import org.gridplan.reports.view.GridMap;
import org.gridplan.reports.view.LineFacts;
import org.gridplan.reports.view.PlanView;
import org.jspecify.annotations.Nullable;

/** A plan as an RFC 7946 feature collection: a point for each bus and a line string for each line. */
public record GeoJson(String type, List<Feature> features) {
    /** A bus or a line. Its geometry is null where a bus has no coordinates. */
    public record Feature(String type, @Nullable Geometry geometry, Properties properties) {}

    /** A shape in longitude and latitude. */
    public sealed interface Geometry {}

    /** Where a bus is. */
    public record Position(String type, double[] coordinates) implements Geometry {}

    /** A line, drawn straight between its buses. */
    public record Segment(String type, double[][] coordinates) implements Geometry {}

    /** What is known of a feature, flat so that a GIS shows it as a table. */
    public sealed interface Properties {}

    /** A bus and what the plan puts there. */
    public record BusProperties(
            String kind,
            String bus,
            double peakKw,
            @Nullable String substation,
            int chargers,
            int windUnits,
            int piles,
            @Nullable String feeder,
            @Nullable Double minVoltagePu,
            @Nullable Double outageHours,
            @JsonUnwrapped @Nullable BusFacts facts)
            implements Properties {}

    /** A line and what the plan makes of it. */
    public record LineProperties(
            String kind,
            String line,
            String from,
            String to,
            String use,
            double lengthKm,
            @Nullable String feeder,
            @Nullable Double maxLoading,
            @JsonUnwrapped @Nullable LineFacts facts)
            implements Properties {}

    /** Whether the study's coordinates are longitude and latitude, or {@code grid.epsg} turns them into those. */
    public static boolean isPossible(Study study) {
        return !Wgs84.of(study).places().isEmpty();
    }

    /** Why a study that has coordinates or an EPSG code can have no GeoJSON, and what to set. Otherwise empty. */
    public static String whyNone(Study study) {
        String obstacle = Wgs84.of(study).obstacle();
        return obstacle.isEmpty() ? "" : "No GeoJSON can be written: " + obstacle;
    }

    /** The plan's features, or null where the buses' longitude and latitude are not known. */
    public static @Nullable GeoJson of(Study study, PlanResult result) {
        return of(study, new PlanView(study, result));
    }

    /** The same for any view of the study. */
    public static @Nullable GeoJson of(Study study, PlanView view) {
        Map<String, double[]> places = new HashMap<>();
        Wgs84.of(study).places().forEach((bus, point) -> places.put(bus, new double[] {point.x(), point.y()}));
        if (places.isEmpty()) {
            return null;
        }
        List<Feature> features = new ArrayList<>();
        for (Bus bus : view.buses()) {
            double[] place = places.get(bus.bus());
            features.add(
                    new Feature("Feature", place == null ? null : new Position("Point", place), properties(bus, view)));
        }
        for (Line line : view.lines().listed()) {
            double[] from = places.get(line.from());
            double[] to = places.get(line.to());
            Segment segment = from == null || to == null ? null : new Segment("LineString", new double[][] {from, to});
            features.add(new Feature("Feature", segment, properties(line, view)));
        }
        return new GeoJson("FeatureCollection", features);
    }

    private static BusProperties properties(Bus bus, PlanView view) {
        PlanDetails.BusState state = view.state(bus);
        GridMap.SubstationUse substation = view.substation(bus);
        return new BusProperties(
                "bus",
                bus.bus(),
                bus.pKw(),
                substation == null ? null : keyword(substation),
                view.chargers(bus),
                view.windUnits(bus),
                view.piles(bus),
                state == null ? null : state.feeder(),
                state == null ? null : state.minVoltagePu(),
                state == null ? null : state.outageHours(),
                view.facts(bus));
    }

    private static LineProperties properties(Line line, PlanView view) {
        PlanDetails.LineState state = view.state(line);
        return new LineProperties(
                "line",
                line.line(),
                line.from(),
                line.to(),
                keyword(view.use(line)),
                line.lengthKm(),
                state == null ? null : state.feeder(),
                state == null ? null : state.maxLoading(),
                view.facts(line));
    }

    private static String keyword(Enum<?> use) {
        return use.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
