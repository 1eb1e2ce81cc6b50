package org.gridplan.planning.scenarios;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Weighted k-means by Lloyd's algorithm, on every core. The clustering library's has no weights, and uses one core. */
public final class KMeans {

    /** Lloyd's algorithm stops here if points still move. Late rounds move few, and each costs as much as the first. */
    private static final int MAX_ROUNDS = 30;

    /** Points in one parallel task: enough for a vectorised loop, and few enough to share among the cores. */
    private static final int BATCH = 1000;

    private KMeans() {}

    /**
     * Moves each point to the nearest centre until none moves.
     *
     * @param start the cluster of each point
     * @return the clusters that are not empty, in the order of their numbers, each with its points in rising order
     */
    public static List<int[]> settle(double[][] points, double[] weights, int[] start) {
        int[] clusters = start;
        List<double[][]> batches = IntStream.iterate(0, first -> first < points.length, first -> first + BATCH)
                .mapToObj(first ->
                        byCoordinate(Arrays.copyOfRange(points, first, Math.min(points.length, first + BATCH))))
                .toList();
        for (int round = 0; round < MAX_ROUNDS; round++) {
            List<int[]> members = members(clusters);
            double[][] centres =
                    members.stream().map(own -> centre(points, weights, own)).toArray(double[][]::new);
            int[] held = new int[points.length];
            IntStream.range(0, centres.length)
                    .forEach(centre -> Arrays.stream(members.get(centre)).forEach(point -> held[point] = centre));
            clusters = batches.parallelStream()
                    .flatMapToInt(batch -> Arrays.stream(nearest(centres, batch)))
                    .toArray();
            if (Arrays.equals(held, clusters)) {
                break;
            }
        }
        return members(clusters);
    }

    private static List<int[]> members(int[] clusters) {
        int[] sizes = new int[Arrays.stream(clusters).max().orElse(-1) + 1];
        for (int cluster : clusters) {
            sizes[cluster]++;
        }
        int[][] members = Arrays.stream(sizes).mapToObj(int[]::new).toArray(int[][]::new);
        for (int point = clusters.length - 1; point >= 0; point--) {
            members[clusters[point]][--sizes[clusters[point]]] = point;
        }
        return Arrays.stream(members).filter(own -> own.length > 0).toList();
    }

    private static double[] centre(double[][] points, double[] weights, int[] members) {
        double[] sum = new double[points[members[0]].length];
        double total = 0;
        for (int member : members) {
            total += weights[member];
            for (int k = 0; k < sum.length; k++) {
                sum[k] += weights[member] * points[member][k];
            }
        }
        for (int k = 0; k < sum.length; k++) {
            sum[k] /= total;
        }
        return sum;
    }

    private static double[][] byCoordinate(double[][] points) {
        double[][] coordinates = new double[points[0].length][points.length];
        for (int point = 0; point < points.length; point++) {
            for (int k = 0; k < coordinates.length; k++) {
                coordinates[k][point] = points[point][k];
            }
        }
        return coordinates;
    }

    /** For each point of a batch, the first of the nearest centres. */
    private static int[] nearest(double[][] centres, double[][] batch) {
        int[] nearest = new int[batch[0].length];
        double[] min = new double[nearest.length];
        double[] distances = new double[nearest.length];
        for (int centre = 0; centre < centres.length; centre++) {
            Arrays.fill(distances, 0);
            for (int k = 0; k < batch.length; k++) {
                addSquares(batch[k], centres[centre][k], distances);
            }
            for (int point = 0; point < nearest.length; point++) {
                if (centre == 0 || distances[point] < min[point]) {
                    min[point] = distances[point];
                    nearest[point] = centre;
                }
            }
        }
        return nearest;
    }

    /** Loops over points, not coordinates, so that the JIT compiler can vectorise it. It cannot vectorise one sum. */
    private static void addSquares(double[] coordinates, double from, double[] sums) {
        for (int point = 0; point < sums.length; point++) {
            double step = coordinates[point] - from;
            sums[point] += step * step;
        }
    }

    static double squaredDistance(double[] first, double[] second) {
        double sum = 0;
        for (int k = 0; k < first.length; k++) {
            double step = first[k] - second[k];
            sum += step * step;
        }
        return sum;
    }
}
