package org.gridplan.planning.scenarios;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.gridplan.contracts.study.Day;
import org.gridplan.contracts.study.Profiles;
import org.gridplan.contracts.study.Scenario;
import org.gridplan.contracts.study.Study;
import org.hipparchus.clustering.CentroidCluster;
import org.hipparchus.clustering.Clusterable;
import org.hipparchus.clustering.KMeansPlusPlusClusterer;
import org.hipparchus.clustering.distance.DistanceMeasure;
import org.hipparchus.random.JDKRandomGenerator;

/** Scenario reduction: clusters many days into a few by k-means, from k-means++ seeds. */
final class TypicalDays {

    /** The Euclidean distance, without the checks that make the library's own several times slower. */
    private static final DistanceMeasure DISTANCE = (first, second) -> Math.sqrt(KMeans.squaredDistance(first, second));

    /** A day as a point among the others. */
    private record Point(int number, Day day, double[] position) implements Clusterable {
        @Override
        public double[] getPoint() {
            return position;
        }
    }

    private final Study study;
    private final List<String> names;

    /** Empty where the days vary only wind and charging, which then count alike. */
    private final Map<String, Double> weights;

    private final List<Point> points;

    TypicalDays(Study study, List<Day> days) {
        this.study = study;
        names = days.stream()
                .flatMap(day -> day.series().keySet().stream())
                .distinct()
                .sorted()
                .toList();
        weights = names.isEmpty() ? Map.of() : SeriesWeights.of(study);
        points = IntStream.range(0, days.size())
                .mapToObj(k -> new Point(k, days.get(k), position(days.get(k).weighted(0))))
                .toList();
    }

    private double[] position(Scenario day) {
        int periods = day.wind().length;
        double[] position = new double[(2 + names.size()) * periods];
        for (int k = 0; k < 2 + names.size(); k++) {
            String name = k == 0 ? Profiles.WIND : k == 1 ? SeriesWeights.CHARGING : names.get(k - 2);
            double[] values = k == 0 ? day.wind() : k == 1 ? day.charging() : values(day.series(), name);
            double weight = weights.isEmpty() ? 1 : weights.getOrDefault(name, 0.0);
            for (int hour = 0; hour < periods; hour++) {
                position[k * periods + hour] = weight * values[hour];
            }
        }
        return position;
    }

    private double[] values(Map<String, double[]> series, String name) {
        double[] own = series.get(name);
        return own != null ? own : Objects.requireNonNull(study.profiles().named(name));
    }

    /** Each scenario is the mean of its days and has their share as its probability. The least windy comes first. */
    List<Scenario> cluster(int count, long seed) {
        int clusters = (int) points.stream()
                .map(point -> DoubleBuffer.wrap(point.position))
                .distinct()
                .limit(count)
                .count();
        List<CentroidCluster<Point>> seeds = new KMeansPlusPlusClusterer<Point>(
                        clusters, 0, DISTANCE, new JDKRandomGenerator(Long.hashCode(seed)))
                .cluster(points);
        int[] start = new int[points.size()];
        IntStream.range(0, seeds.size())
                .forEach(k -> seeds.get(k).getPoints().forEach(point -> start[point.number] = k));
        List<List<Day>> found = KMeans.settle(
                        points.stream().map(Point::position).toArray(double[][]::new),
                        points.stream().mapToDouble(point -> 1).toArray(),
                        start)
                .stream()
                .map(members ->
                        Arrays.stream(members).mapToObj(k -> points.get(k).day).toList())
                .sorted(Comparator.comparingDouble(
                        members -> Arrays.stream(mean(members, Day::wind)).sum()))
                .toList();
        return IntStream.range(0, found.size())
                .mapToObj(k -> typical(Integer.toString(k + 1), found.get(k)))
                .toList();
    }

    private Scenario typical(String id, List<Day> members) {
        Map<String, double[]> series = new TreeMap<>();
        names.forEach(name -> series.put(name, mean(members, day -> values(day.series(), name))));
        return new Scenario(
                id,
                (double) members.size() / points.size(),
                mean(members, Day::wind),
                mean(members, Day::charging),
                series);
    }

    /** By day and scenario. */
    double[][] distances(List<Scenario> scenarios) {
        List<double[]> centres = scenarios.stream().map(this::position).toList();
        return points.stream()
                .map(point -> centres.stream()
                        .mapToDouble(centre -> DISTANCE.compute(centre, point.position))
                        .toArray())
                .toArray(double[][]::new);
    }

    private static double[] mean(List<Day> members, Function<Day, double[]> series) {
        double[] mean = new double[series.apply(members.get(0)).length];
        for (Day member : members) {
            double[] values = series.apply(member);
            for (int k = 0; k < mean.length; k++) {
                mean[k] += values[k];
            }
        }
        Arrays.setAll(mean, k -> mean[k] / members.size());
        return mean;
    }
}
