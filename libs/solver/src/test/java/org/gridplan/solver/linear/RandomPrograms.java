package org.gridplan.solver.linear;

import java.util.Random;

/** Seeded programs with rows of every kind, most of which have a solution. */
public final class RandomPrograms {
    private RandomPrograms() {}

    /** The first variables are 0 or 1, and some of the others are bounded only by rows. Small whole coefficients make many ties. */
    public static LinearProgram of(Random random, int whole, int continuous) {
        LinearProgram program = new LinearProgram();
        double[] point = new double[whole + continuous];
        for (int variable = 0; variable < point.length; variable++) {
            point[variable] = variable < whole ? random.nextInt(2) : random.nextInt(-2, 4);
            if (variable < whole) {
                program.integer(0, 1);
            } else if (random.nextInt(4) > 0) {
                program.variable(-2, 3);
            } else {
                program.variable(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
                program.atLeastZero(Sum.of(variable).plus(5));
                program.atMostZero(Sum.of(variable).plus(-5));
            }
            program.cost().add(random.nextInt(-5, 6), variable);
        }
        for (int row = 0; row < point.length; row++) {
            Sum sum = row(random, point.length);
            sum.plus(-sum.valueAt(point));
            switch (random.nextInt(6)) {
                case 0 -> program.zero(sum);
                case 1 -> program.lazyAtLeastZero(sum.plus(random.nextInt(3)));
                default -> program.atMostZero(sum.plus(-random.nextInt(-1, 30) / 6.0));
            }
        }
        return program;
    }

    static Sum row(Random random, int variables) {
        Sum sum = new Sum();
        random.ints(5, 0, variables).boxed().toList().forEach(variable -> sum.add(random.nextInt(-3, 4), variable));
        return sum;
    }

    /** By SCIP, which shares no code with the methods under test. */
    public static double optimum(LinearProgram program) {
        return MilpSolver.solve(program, new MilpSolver.Limits(0, Long.MAX_VALUE, Deadline.NEVER), null)
                .bound();
    }
}
