package org.gridplan.cli.study;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.gridplan.charging.ChargingSizer;
import org.gridplan.cli.console.Messages;
import org.gridplan.contracts.BadStudyException;
import org.gridplan.contracts.plan.StationQueues;
import org.gridplan.contracts.protocol.ChargingDemand;
import org.gridplan.contracts.protocol.ChargingRequest;
import org.gridplan.contracts.protocol.StationsRequest;
import org.gridplan.contracts.study.ChargingSettings;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.Roads;
import org.gridplan.contracts.study.Scheme;
import org.gridplan.contracts.study.Study;
import org.gridplan.reports.map.GeoJson;
import org.gridplan.roads.assignment.TrafficAssignment;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.StudyException;
import org.gridplan.studies.read.FileSettings;
import org.gridplan.studies.read.LoadedStudy;

/** The warnings that only {@code check} gives: of what a study lacks, and of what takes an assignment of its trips to see. */
final class Advice {
    /** Coordinates this large are metres or feet of a projection, and not those of a sketch. */
    private static final double MIN_PROJECTED = 10_000;

    private static final int MAX_QUEUES = 1000;

    private Advice() {}

    static LoadedStudy addTo(LoadedStudy loaded) {
        Study study = loaded.study();
        return new LoadedStudy(
                study,
                Stream.of(
                                loaded.warnings().stream(),
                                ratings(study),
                                coordinates(study),
                                IdleParts.of(study),
                                queues(study))
                        .flatMap(warnings -> warnings)
                        .toList(),
                FileSettings.UNSTATED);
    }

    static boolean isRated(Line line) {
        return line.maxA() != null || line.maxKw() != null;
    }

    private static Stream<Problem> ratings(Study study) {
        return study.lines().isEmpty() || study.lines().stream().anyMatch(Advice::isRated)
                ? Stream.empty()
                : Stream.of(new Problem(
                        "lines",
                        0,
                        "max_a",
                        "",
                        "No line has a rating, so none can be found overloaded.",
                        "Add the column, unless only voltages and losses matter."));
    }

    private static Stream<Problem> coordinates(Study study) {
        double largest = study.buses().stream()
                .flatMap(bus -> Stream.of(bus.x(), bus.y()))
                .filter(Objects::nonNull)
                .mapToDouble(Math::abs)
                .max()
                .orElse(-1);
        Integer epsg = study.grid().epsg();
        if (epsg == null && largest >= MIN_PROJECTED) {
            return epsgWarning(
                    "",
                    "The buses' x and y look like projected coordinates, which cannot be written as GeoJSON without this key.",
                    "Set it to the EPSG code of their system, such as 25832 for UTM zone 32N.");
        }
        if (epsg != null && largest < 0) {
            return epsgWarning(
                    epsg.toString(), "No bus has coordinates, so this has no effect.", "Give the buses x and y.");
        }
        String obstacle = epsg == null ? "" : GeoJson.whyNone(study);
        if (!obstacle.isEmpty()) {
            throw new StudyException(new Problem("study.yaml", 0, "grid.epsg", String.valueOf(epsg), obstacle, ""));
        }
        return Stream.empty();
    }

    private static Stream<Problem> epsgWarning(String value, String message, String remedy) {
        return Stream.of(new Problem("study.yaml", 0, "grid.epsg", value, message, remedy));
    }

    /** Only a scheme that fixes its chargers can have too few. */
    private static Stream<Problem> queues(Study study) {
        ChargingSettings charging = study.charging();
        List<Scheme> fixed = study.schemes().stream()
                .filter(scheme -> scheme.stations().stream().anyMatch(site -> site.chargers() != null))
                .toList();
        if (charging == null || fixed.isEmpty()) {
            return Stream.empty();
        }
        Roads roads = study.roads();
        ChargingDemand demand;
        try {
            double[] flows = roads == null
                    ? new double[0]
                    : TrafficAssignment.solve(roads).flows();
            demand = ChargingSizer.size(new ChargingRequest(
                    charging, study.buses(), study.stationSites(), fixed, study.profiles(), roads, flows));
        } catch (BadStudyException refused) {
            throw new StudyException(Problem.inFile("study.yaml", Messages.describe(refused), ""));
        }
        double peakBusy = Arrays.stream(demand.arrivalsPerHour()).max().orElse(0) * charging.serviceMinutes() / 60;
        return demand.schemes().stream()
                .flatMap(scheme -> ChargingSizer.assess(new StationsRequest(
                                charging, demand.arrivalsPerHour(), demand.fastKw(), scheme.stations()))
                        .stations()
                        .stream()
                        .filter(station ->
                                Arrays.stream(station.waitMinutes()).anyMatch(wait -> wait == StationQueues.UNBOUNDED))
                        .map(station -> new Problem(
                                "schemes",
                                0,
                                "chargers",
                                Integer.toString(station.chargers()),
                                String.format(
                                        Locale.ROOT,
                                        "In scheme '%s', the queue at bus '%s' grows without end: its busiest hour brings work for %.1f chargers.",
                                        scheme.id(),
                                        station.bus(),
                                        station.share() * peakBusy),
                                "Give it more, or leave the cell empty to have them sized.")))
                .limit(MAX_QUEUES);
    }
}
