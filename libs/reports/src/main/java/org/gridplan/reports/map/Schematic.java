package org.gridplan.reports.map;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.Study;

/**
 * Lays a grid out so that distances on the page follow the number of lines between buses.
 *
 * <p>It lowers the drawing's stress pair by pair with a shrinking step (Zheng, Pawar and Goodman, "Graph drawing by
 * stochastic gradient descent"). Each bus is paired only with those nearest to it and with a few far-flung pivots, so
 * the work grows linearly. It uses every line, built or not, so that all plans of a study share one layout.
 */
final class Schematic {
    /** Each bus is held at its distance from so many of the nearest, which keeps the work linear in the grid. */
    private static final int NEAREST = 60;

    /** Distances to so many far-flung buses stand in for all the others. */
    private static final int PIVOTS = 40;

    /** The passes over all pairs, in which the step shrinks geometrically to {@link #LAST_STEP}. */
    private static final int SWEEPS = 40;

    private static final double LAST_STEP = 0.05;

    private record Pair(int a, int b, double hops, double weight) {}

    private final List<String> buses;
    private final List<List<Integer>> neighbours = new ArrayList<>();

    Schematic(Study study) {
        buses = study.buses().stream().map(Bus::bus).toList();
        Map<String, Integer> index = new HashMap<>();
        for (String bus : buses) {
            index.put(bus, neighbours.size());
            neighbours.add(new ArrayList<>());
        }
        for (Line line : study.lines()) {
            int from = Objects.requireNonNull(index.get(line.from()));
            int to = Objects.requireNonNull(index.get(line.to()));
            neighbours.get(from).add(to);
            neighbours.get(to).add(from);
        }
    }

    /** Places every bus. */
    Map<String, Point> layOut() {
        Random random = new Random(1);
        double[] x = random.doubles(buses.size()).toArray();
        double[] y = random.doubles(buses.size()).toArray();
        List<Pair> pairs = pairs();
        Collections.shuffle(pairs, random);
        double firstStep =
                pairs.stream().mapToDouble(pair -> 1 / pair.weight).max().orElse(1);
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            double step = firstStep * Math.pow(LAST_STEP / firstStep, sweep / (SWEEPS - 1.0));
            for (Pair pair : pairs) {
                relax(pair, step, x, y);
            }
        }
        return levelled(x, y);
    }

    /** Keeps the given places, and puts each other bus beside one that leads to it. */
    Map<String, Point> complete(Map<String, Point> given) {
        Map<String, Point> places = new HashMap<>(given);
        List<Point> known = List.copyOf(given.values());
        double offset = Point.spread(known) / Math.sqrt(buses.size());
        Deque<Integer> placed = new ArrayDeque<>();
        IntStream.range(0, buses.size())
                .filter(bus -> given.containsKey(buses.get(bus)))
                .forEach(placed::add);
        while (!placed.isEmpty()) {
            int bus = placed.poll();
            Point from = Objects.requireNonNull(places.get(buses.get(bus)));
            for (int next : neighbours.get(bus)) {
                if (places.putIfAbsent(buses.get(next), beside(from, offset, next)) == null) {
                    placed.add(next);
                }
            }
        }
        Point centre = Point.centre(known);
        for (int bus = 0; bus < buses.size(); bus++) {
            places.putIfAbsent(buses.get(bus), beside(centre, offset * Math.sqrt(bus + 1.0), bus));
        }
        return places;
    }

    /** Turning by the golden angle keeps the buses around one point apart. */
    private static Point beside(Point point, double distance, int turns) {
        double angle = turns * Math.PI * (3 - Math.sqrt(5));
        return new Point(point.x() + distance * Math.cos(angle), point.y() + distance * Math.sin(angle));
    }

    private static void relax(Pair pair, double step, double[] x, double[] y) {
        double dx = x[pair.a] - x[pair.b];
        double dy = y[pair.a] - y[pair.b];
        double distance = Math.sqrt(dx * dx + dy * dy) + 1e-9;
        double move = Math.min(1, step * pair.weight) * (distance - pair.hops) / (2 * distance);
        x[pair.a] -= move * dx;
        y[pair.a] -= move * dy;
        x[pair.b] += move * dx;
        y[pair.b] += move * dy;
    }

    private List<Pair> pairs() {
        List<Pair> pairs = new ArrayList<>();
        for (int bus = 0; bus < buses.size(); bus++) {
            for (Map.Entry<Integer, Integer> near : hopsFrom(bus, NEAREST).entrySet()) {
                double hops = near.getValue();
                if (hops > 0) {
                    pairs.add(new Pair(bus, near.getKey(), hops, 1 / (hops * hops)));
                }
            }
        }
        int[] toPivot = new int[buses.size()];
        Arrays.fill(toPivot, Integer.MAX_VALUE);
        int pivot = 0;
        for (int count = 0; count < Math.min(PIVOTS, buses.size()); count++) {
            Map<Integer, Integer> reached = hopsFrom(pivot, buses.size());
            int apart = Math.max(Collections.max(reached.values()), (int) Math.sqrt(buses.size())) + 1;
            int farthest = pivot;
            for (int bus = 0; bus < buses.size(); bus++) {
                int hops = reached.getOrDefault(bus, apart);
                if (hops > 0) {
                    pairs.add(new Pair(bus, pivot, hops, 1 / ((double) hops * hops)));
                }
                toPivot[bus] = Math.min(toPivot[bus], hops);
            }
            for (int bus = 0; bus < buses.size(); bus++) {
                farthest = toPivot[bus] > toPivot[farthest] ? bus : farthest;
            }
            pivot = farthest;
        }
        return pairs;
    }

    private Map<Integer, Integer> hopsFrom(int start, int max) {
        Map<Integer, Integer> hops = new LinkedHashMap<>(Map.of(start, 0));
        Deque<Integer> queue = new ArrayDeque<>(List.of(start));
        while (!queue.isEmpty() && hops.size() < max) {
            int bus = queue.poll();
            int further = hops.getOrDefault(bus, 0) + 1;
            for (int next : neighbours.get(bus)) {
                if (hops.size() < max && hops.putIfAbsent(next, further) == null) {
                    queue.add(next);
                }
            }
        }
        return hops;
    }

    /** Turns the drawing so that its long axis lies across the page. */
    private Map<String, Point> levelled(double[] x, double[] y) {
        double meanX = Arrays.stream(x).average().orElse(0);
        double meanY = Arrays.stream(y).average().orElse(0);
        double along = 0;
        double across = 0;
        for (int bus = 0; bus < x.length; bus++) {
            along += Math.pow(x[bus] - meanX, 2) - Math.pow(y[bus] - meanY, 2);
            across += 2 * (x[bus] - meanX) * (y[bus] - meanY);
        }
        double angle = Math.atan2(across, along) / 2;
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        Map<String, Point> places = new HashMap<>();
        for (int bus = 0; bus < x.length; bus++) {
            places.put(buses.get(bus), new Point(x[bus] * cos + y[bus] * sin, y[bus] * cos - x[bus] * sin));
        }
        return places;
    }
}
