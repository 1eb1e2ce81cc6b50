package org.gridplan.solver.conic;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes a program in the Conic Benchmark Format, version 1, which MOSEK and many other solvers read. */
final class Cbf {
    private Cbf() {}

    /** The program's variables keep their numbers, and its equations are the first constraints. Comments at the end name both. */
    public static String of(ConicProgram program) {
        AffineForm form = new AffineForm(program);
        double[] costs = form.costs();
        List<String> objective = IntStream.range(0, costs.length)
                .filter(k -> costs[k] != 0)
                .mapToObj(k -> k + " " + costs[k])
                .toList();
        List<String> cones = new ArrayList<>();
        List<String> matrix = new ArrayList<>();
        List<String> constants = new ArrayList<>();
        int first = 0;
        for (AffineForm.Block block : form.blocks()) {
            cones.addAll(Collections.nCopies(block.cones(), name(block.domain()) + " " + block.size()));
            for (int k = 0; k < block.values().length; k++) {
                matrix.add((first + block.rows()[k]) + " " + block.columns()[k] + " " + block.values()[k]);
            }
            for (int row = 0; row < block.sides().length; row++) {
                // The format's rows are Ax + b.
                if (block.sides()[row] != 0) {
                    constants.add((first + row) + " " + -block.sides()[row]);
                }
            }
            first += block.sides().length;
        }
        return "VER\n1\n\nOBJSENSE\nMIN\n"
                + section("VAR", costs.length + " ", costs.length == 0 ? List.of() : List.of("F " + costs.length))
                + section("CON", first + " ", cones)
                + section("OBJACOORD", "", objective)
                + section("ACOORD", "", matrix)
                + section("BCOORD", "", constants)
                + names("variable", program.variables().size(), program::variableName)
                + names("row", program.rows().size(), program::rowName);
    }

    private static String names(String kind, int count, IntFunction<String> name) {
        return IntStream.range(0, count)
                .filter(k -> !name.apply(k).isEmpty())
                .mapToObj(k -> String.format(Locale.ROOT, "# %s %d: %.400s\n", kind, k, name.apply(k)))
                .collect(Collectors.joining());
    }

    private static String name(AffineForm.Domain domain) {
        return switch (domain) {
            case ZERO -> "L=";
            case NONNEGATIVE -> "L+";
            case ROTATED_CONE -> "QR";
        };
    }

    private static String section(String keyword, String total, List<String> lines) {
        return lines.isEmpty()
                ? ""
                : "\n" + keyword + "\n" + total + lines.size() + "\n" + String.join("\n", lines) + "\n";
    }
}
