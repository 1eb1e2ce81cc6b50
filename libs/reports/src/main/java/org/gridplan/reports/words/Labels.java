package org.gridplan.reports.words;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.gridplan.contracts.plan.Limit;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.Study;
import org.gridplan.reports.table.Format;
import org.jspecify.annotations.Nullable;

/** What a study's buses and lines are called. */
public final class Labels {
    public static final String LINE = "line";
    public static final String TRANSFORMER = "transformer";

    /** What is taken down and what is put up, in words that tell them apart. */
    public record Types(String before, String after) {
        public String words() {
            return before + " → " + after;
        }
    }

    private final double baseKv;
    private final Map<String, Bus> buses = new HashMap<>();
    private final Map<String, Line> lines = new HashMap<>();

    /** Knows the study's buses, and of its lines and upgrades those that are given. */
    public Labels(Study study, List<Line> known) {
        baseKv = study.grid().baseKv();
        study.buses().forEach(bus -> buses.put(bus.bus(), bus));
        known.forEach(line -> lines.put(line.line(), line));
    }

    /** An id with its name, if it has one, as in "7 (Mill Lane)". */
    public static String named(String id, @Nullable String name) {
        return name == null || name.isEmpty() || name.equals(id) ? id : id + " (" + name + ")";
    }

    /** Empty where the bus has none. */
    public String busName(String id) {
        Bus bus = buses.get(id);
        return bus == null ? "" : Objects.requireNonNullElse(bus.name(), "");
    }

    public String bus(String id) {
        return named(id, busName(id));
    }

    /** As in "line 5-7" and "transformer T1 (Mill Lane)". */
    public String line(String id) {
        Line line = lines.get(id);
        return line == null ? LINE + " " + id : equipment(line) + " " + named(id, line.name());
    }

    /** A row is a transformer if it has a nameplate, or joins two voltage levels. */
    public String equipment(Line line) {
        return line.ratingKva() != null || kv(line.from()) != kv(line.to()) ? TRANSFORMER : LINE;
    }

    private double kv(String id) {
        Bus bus = buses.get(id);
        return bus == null ? baseKv : Objects.requireNonNullElse(bus.baseKv(), baseKv);
    }

    /**
     * A transformer's rating, from its nameplate or else, to three figures, from its amperes. Those count behind the ratio,
     * so under a ratio below 1 the {@code from} winding carries more. Null for a line.
     */
    public @Nullable Double kva(Line line) {
        if (line.ratingKva() != null || line.maxA() == null || equipment(line).equals(LINE)) {
            return line.ratingKva();
        }
        double windingA = line.maxA() / Math.min(1, Objects.requireNonNullElse(line.ratio(), 1.0));
        return BigDecimal.valueOf(Math.sqrt(3) * kv(line.from()) * windingA)
                .round(new MathContext(3))
                .doubleValue();
    }

    /** A line's type in the catalogue. Without one it is its rating, and without that its impedance. */
    public String type(Line line) {
        Double kva = kva(line);
        String type;
        if (kva != null) {
            type = Format.WHOLE.of(kva) + " kVA";
        } else if (line.type() != null) {
            type = line.type();
        } else {
            type = line.maxA() == null ? impedance(line) : Format.WHOLE.of(line.maxA()) + " A";
        }
        return line.minRatio() == null ? type : type + " with " + control(line);
    }

    /** What moves the ratio of a line that has a range. */
    public String control(Line line) {
        return equipment(line).equals(LINE) ? "regulator" : "tap changer";
    }

    public Types types(Line old, Line built) {
        Types types = new Types(type(old), type(built));
        return !types.before().equals(types.after()) || impedance(old).equals(impedance(built))
                ? types
                : new Types(types.before() + ", " + impedance(old), types.after() + ", " + impedance(built));
    }

    private static String impedance(Line line) {
        return Format.GENERAL.of(line.rOhm()) + " + j" + Format.GENERAL.of(line.xOhm()) + " Ω";
    }

    public String limit(Limit limit) {
        String bus = bus(limit.element());
        String line = line(limit.element());
        return switch (limit.kind()) {
            case SUBSTATION_KW -> "Capacity of substation " + bus;
            case SUBSTATION_KVAR -> "Reactive capacity of substation " + bus;
            case SUBSTATION_EXPORT_KW -> "Export through substation " + bus;
            case LINE_A -> "Current on " + line;
            case LINE_KW -> "Power on " + line;
            case LINE_KVAR -> "Reactive power on " + line;
            case MIN_VOLTAGE_PU -> "Lowest voltage at bus " + bus;
            case MAX_VOLTAGE_PU -> "Highest voltage at bus " + bus;
            case VOLTAGE_COLLAPSE -> "Voltage collapse below substation " + bus;
            case WIND_PENETRATION_KW -> "Wind allowed in all";
            case WIND_SITE_UNITS -> "Room for wind at bus " + bus;
            case BUS_PILES -> "Room for piles at bus " + bus;
        };
    }
}
