package org.gridplan.contracts.study;

import java.util.Comparator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A transformer type between two buses, whose levels its rated voltages may miss by a little, as 20/0.42 kV does 20 and 0.4.
 *
 * @param ratio of the ideal transformer at the {@code from} end that makes up for that
 * @param kv the voltage at which its nameplate gives its ohms and amperes behind that ratio
 * @param fit whether it is made for those levels
 */
public record Windings(double ratio, double kv, boolean fit) {
    /** 21 kV serves a level of 20, and 22 kV does not. */
    private static final double HIGH_MARGIN = 0.06;

    /** A low side is wound for more than its level, to make up for its own drop: up to 0.44 kV for 0.4. */
    private static final double LOW_MARGIN = 0.1 + 1e-9;

    /** Takes the levels of its {@code from} and {@code to} buses. */
    public static Windings of(TransformerType type, double fromKv, double toKv) {
        double high = perUnit(type, type.highKv(), Math.max(fromKv, toKv));
        double low = perUnit(type, type.lowKv(), Math.min(fromKv, toKv));
        boolean down = fromKv >= toKv;
        return new Windings(
                snapped(down ? high / low : low / high),
                fromKv * (down ? low : high),
                Math.abs(high - 1) <= HIGH_MARGIN && Math.abs(low - 1) <= LOW_MARGIN);
    }

    /** The ratio as a row holds it, which is null for 1. */
    public @Nullable Double offNominal() {
        return ratio == 1 ? null : ratio;
    }

    /** A single phase is wound between two phases, to neutral, or for twice that with a centre tap. */
    private static double perUnit(TransformerType type, double windingKv, double levelKv) {
        Stream<Double> spans = type.phases() == 1 ? Stream.of(1.0, 1 / Math.sqrt(3), 2 / Math.sqrt(3)) : Stream.of(1.0);
        return snapped(spans.map(span -> windingKv / (span * levelKv))
                .min(Comparator.comparingDouble(share -> Math.abs(share - 1)))
                .orElseThrow());
    }

    /** Voltages are stated to three figures, as 7.2 kV is for 12.47 / √3. */
    private static double snapped(double share) {
        return Math.abs(share - 1) < 1e-3 ? 1 : share;
    }
}
