package org.gridplan.solver.simplex;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.gridplan.solver.linear.Model;
import org.gridplan.solver.linear.Row;

/**
 * Sifting: the simplex method sees only a working set of the variables. One that has long stayed at a bound rests: it is fixed there and
 * taken out of the rows, which leaves cuts on thousands of piles or conductors with a few hundred terms. It is woken once its reduced cost
 * shows that it could improve the solution.
 */
final class Sifting {

    private final BitSet resting = new BitSet();

    /** By variable: its range, its last value, and for how many solves it has had that. */
    private double[] lower = new double[0];

    private double[] upper = lower;
    private double[] values = lower;
    private int[] still = new int[0];

    /** Takes in the variables that are new in a model. */
    void extend(Model model) {
        int known = lower.length;
        lower = Arrays.copyOf(lower, model.size());
        upper = Arrays.copyOf(upper, model.size());
        values = Arrays.copyOf(values, model.size());
        still = Arrays.copyOf(still, model.size());
        System.arraycopy(model.lower(), known, lower, known, model.size() - known);
        System.arraycopy(model.upper(), known, upper, known, model.size() - known);
    }

    /** Sets a variable's range. True if it was resting outside that. */
    boolean restrict(int variable, double min, double max) {
        lower[variable] = min;
        upper[variable] = max;
        return resting.get(variable) && !(boxed(variable) && min <= values[variable] && values[variable] <= max);
    }

    private boolean boxed(int variable) {
        return Double.isFinite(upper[variable] - lower[variable]);
    }

    /** Gives a simplex method a variable's range, or the value at which it rests. */
    void tell(Constraints constraints, int variable) {
        boolean rests = resting.get(variable);
        constraints.restrict(
                variable, rests ? values[variable] : lower[variable], rests ? values[variable] : upper[variable]);
    }

    /** Wakes those of some variables that rest, and lets the others rest. */
    void turn(BitSet variables) {
        resting.xor(variables);
        variables.stream().forEach(variable -> still[variable] = 0);
    }

    boolean anyRests() {
        return !resting.isEmpty();
    }

    /** Takes note of a solution. Returns the variables that should rest now, if they are enough. */
    BitSet idleAfter(Constraints solved) {
        BitSet idle = new BitSet();
        for (int variable = resting.nextClearBit(0);
                variable < values.length;
                variable = resting.nextClearBit(variable + 1)) {
            double value = solved.values[variable];
            double bound = value - lower[variable] < upper[variable] - value ? lower[variable] : upper[variable];
            boolean held = solved.slots[variable] >= 0 && boxed(variable);
            still[variable] = held && bound == values[variable] ? still[variable] + 1 : 0;
            values[variable] = bound;
            idle.set(variable, still[variable] >= Tuning.SOLVES_BEFORE_REST);
        }
        int awake = values.length - resting.cardinality();
        return idle.cardinality() >= Math.max(Tuning.MIN_TO_REST, awake / 2) ? idle : new BitSet();
    }

    /** A row with the resting variables' terms moved to its sides. */
    Row sifted(Row row) {
        int[] variables = new int[row.variables.length];
        double[] coefficients = new double[variables.length];
        int count = 0;
        double moved = 0;
        for (int k = 0; k < variables.length; k++) {
            if (resting.get(row.variables[k])) {
                moved += row.coefficients[k] * values[row.variables[k]];
            } else {
                variables[count] = row.variables[k];
                coefficients[count++] = row.coefficients[k];
            }
        }
        return count == variables.length
                ? row
                : new Row(
                        Arrays.copyOf(variables, count),
                        Arrays.copyOf(coefficients, count),
                        row.lower - moved,
                        row.upper - moved);
    }

    /** The most that the resting variables could save at some reduced costs, which a bound must give up. */
    double saving(double[] reducedCosts) {
        double sum = 0;
        for (int variable = resting.nextSetBit(0); variable >= 0; variable = resting.nextSetBit(variable + 1)) {
            sum += saving(variable, reducedCosts[variable]);
        }
        return sum;
    }

    private double saving(int variable, double reducedCost) {
        return reducedCost * (values[variable] - (reducedCost > 0 ? lower[variable] : upper[variable]));
    }

    /** Those that rest though they could save something. */
    BitSet restless(double[] reducedCosts) {
        return gather(
                resting.stream().filter(variable -> saving(variable, reducedCosts[variable]) > Tuning.WORTH_WAKING));
    }

    /** Those that rest among some variables. */
    BitSet among(IntStream variables) {
        return gather(variables.filter(resting::get));
    }

    private static BitSet gather(IntStream variables) {
        return variables.collect(BitSet::new, BitSet::set, BitSet::or);
    }
}
