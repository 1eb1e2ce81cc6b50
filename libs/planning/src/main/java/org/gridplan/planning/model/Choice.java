package org.gridplan.planning.model;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gridplan.grid.network.BranchOption;
import org.gridplan.solver.linear.LinearProgram;
import org.gridplan.solver.linear.Sum;
import org.jspecify.annotations.Nullable;

/**
 * The choice among a route's branch options in an integer program. One is taken if the route is closed, and none if it is open:
 *
 * <pre>
 * Σ y = closed,  y binary
 * </pre>
 *
 * A route with one branch option needs no variable.
 */
public final class Choice {
    private final LinearProgram program;
    private final List<BranchOption> branchOptions;
    private final Sum closed;

    /** By branch option; empty where there is only one. */
    private final int[] variables;

    public Choice(LinearProgram program, List<BranchOption> branchOptions, Sum closed) {
        this.program = program;
        this.branchOptions = branchOptions;
        this.closed = closed;
        variables = branchOptions.size() == 1
                ? new int[0]
                : branchOptions.stream()
                        .mapToInt(branchOption -> program.integer(0, 1))
                        .toArray();
        if (variables.length > 0) {
            program.zero(weighted(branchOption -> 1).add(-1, closed));
        }
    }

    public List<BranchOption> branchOptions() {
        return branchOptions;
    }

    public IntStream variables() {
        return Arrays.stream(variables);
    }

    /** 1 if the branch option at a place is taken. */
    public Sum taken(int place) {
        return variables.length == 0 ? new Sum().add(1, closed) : Sum.of(variables[place]);
    }

    /** A figure of the branch option that is taken, or 0. */
    public Sum weighted(ToDoubleFunction<BranchOption> figure) {
        return weighted(branchOptions.stream().mapToDouble(figure).toArray());
    }

    /** The same, with the figures by place. */
    public Sum weighted(double[] figures) {
        Sum sum = new Sum();
        for (int place = 0; place < figures.length; place++) {
            sum.add(figures[place], taken(place));
        }
        return sum;
    }

    /** The products of a quantity with each y. It must be 0 while the route is open, and otherwise within the range. */
    public Disjunction split(Sum quantity, double min, double max) {
        return new Disjunction(
                program,
                variables.length == 0
                        ? List.of(variables)
                        : variables().mapToObj(variable -> new int[] {variable}).toList(),
                quantity,
                min,
                max);
    }

    /** The same with one case for each value that a figure has among the branch options, in the order of {@link #values}. */
    public Disjunction split(ToDoubleFunction<BranchOption> figure, Sum quantity, double min, double max) {
        Map<Double, List<Integer>> alike = IntStream.range(0, branchOptions.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        place -> figure.applyAsDouble(branchOptions.get(place)), TreeMap::new, Collectors.toList()));
        return new Disjunction(
                program,
                alike.values().stream()
                        .map(places -> places.stream()
                                .filter(place -> place < variables.length)
                                .mapToInt(place -> variables[place])
                                .toArray())
                        .toList(),
                quantity,
                min,
                max);
    }

    /** The different values of a figure among the branch options, in rising order. */
    public double[] values(ToDoubleFunction<BranchOption> figure) {
        return branchOptions.stream().mapToDouble(figure).distinct().sorted().toArray();
    }

    /** The branch option that a solution takes most of. */
    public BranchOption nearest(double[] values) {
        int nearest = 0;
        for (int place = 1; place < variables.length; place++) {
            nearest = values[variables[place]] > values[variables[nearest]] ? place : nearest;
        }
        return branchOptions.get(nearest);
    }

    /** The value of each variable while a branch option is taken; all 0 for one that is not on offer here, or for none. */
    public Map<Integer, Integer> taking(@Nullable BranchOption branchOption) {
        Map<Integer, Integer> values = new LinkedHashMap<>();
        for (int place = 0; place < variables.length; place++) {
            values.put(variables[place], branchOptions.get(place).equals(branchOption) ? 1 : 0);
        }
        return values;
    }
}
