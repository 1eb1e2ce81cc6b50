package org.gridplan.messaging;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.gridplan.contracts.plan.Bounds;
import org.jspecify.annotations.Nullable;

/** Keeps a run's bounds from going backward or blank, as they might when a master resumes from a checkpoint. */
public final class Progress {
    private Progress() {}

    /** The best of what is known and what has come. It equals {@code known} if nothing has improved. */
    public static Bounds after(@Nullable Bounds known, Bounds next) {
        if (known == null) {
            return next;
        }
        Double lower = best(known.lowerBound(), next.lowerBound(), Math::max);
        Double upper = best(known.upperBound(), next.upperBound(), Math::min);
        Double gap = Stream.of(next, known)
                .filter(own -> Objects.equals(own.lowerBound(), lower) && Objects.equals(own.upperBound(), upper))
                .map(Bounds::gap)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(gap(lower, upper));
        Bounds.Stage stage = next.seconds() < known.seconds() ? known.stage() : next.stage();
        return counted(new Bounds(stage, next.seconds(), lower, upper, gap, next.topologies(), next.rounds()), known);
    }

    /** {@code bounds}, with its seconds, topologies and rounds raised to those of {@code others} where they are lower. */
    public static Bounds counted(Bounds bounds, Bounds others) {
        return new Bounds(
                bounds.stage(),
                Math.max(bounds.seconds(), others.seconds()),
                bounds.lowerBound(),
                bounds.upperBound(),
                bounds.gap(),
                Math.max(bounds.topologies(), others.topologies()),
                Math.max(bounds.rounds(), others.rounds()));
    }

    /** A history of bounds made monotone, by applying {@link #after} along it. */
    public static List<Bounds> steady(List<Bounds> history) {
        List<Bounds> steady = new ArrayList<>();
        history.forEach(next -> steady.add(after(steady.isEmpty() ? null : steady.get(steady.size() - 1), next)));
        return steady;
    }

    private static @Nullable Double best(@Nullable Double known, @Nullable Double next, BinaryOperator<Double> better) {
        if (known == null || next == null) {
            return known == null ? next : known;
        }
        return better.apply(known, next);
    }

    private static @Nullable Double gap(@Nullable Double lower, @Nullable Double upper) {
        if (lower == null || upper == null || upper == 0) {
            return null;
        }
        return Math.max(0, upper - lower) / Math.abs(upper);
    }
}
