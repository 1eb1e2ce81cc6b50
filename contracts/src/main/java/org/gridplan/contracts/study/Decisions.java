package org.gridplan.contracts.study;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** What a study forces and forbids. */
public final class Decisions {

    /** How many of something a plan may build. */
    public record Range(int min, int max) {
        /** What both allow. */
        Range and(Range other) {
            int lower = Math.max(min, other.min);
            int upper = Math.min(max, other.max);
            return new Range(lower, upper);
        }

        private static final Range ANY = new Range(0, Integer.MAX_VALUE);

        /** This range under a further limit. */
        public Range upTo(int limit) {
            return new Range(min, Math.min(max, limit));
        }

        public boolean forced() {
            return min > 0;
        }

        public boolean forbidden() {
            return max == 0;
        }

        public boolean allows(int count) {
            return min <= count && count <= max;
        }
    }

    private record Thing(Decision.Kind kind, String element, String choice) {}

    private final Map<Thing, Range> ranges = new HashMap<>();

    public Decisions(Study study) {
        for (Decision row : study.decisions()) {
            ranges.merge(
                    new Thing(row.kind(), row.element(), row.choice()),
                    new Range(row.least(), Objects.requireNonNullElse(row.most(), Integer.MAX_VALUE)),
                    Range::and);
        }
    }

    public Range on(Decision.Kind kind, String element) {
        return on(kind, element, "");
    }

    private Range on(Decision.Kind kind, String element, String choice) {
        return ranges.isEmpty() ? Range.ANY : ranges.getOrDefault(new Thing(kind, element, choice), Range.ANY);
    }

    public Range on(Line line) {
        return on(Decision.Kind.LINE, line.line());
    }

    public Range on(SubstationOption option) {
        return on(Decision.Kind.OPTION, option.bus(), option.option());
    }

    public Range on(DeviceOption option) {
        return on(Decision.Kind.DEVICE, option.line(), Decision.choiceOf(option.end(), option.device()));
    }

    /** Whether a bus must have a station, which it must if it must have chargers, or may not. */
    public Range onStation(String bus) {
        Range station = on(Decision.Kind.STATION, bus);
        Range chargers = on(Decision.Kind.CHARGERS, bus);
        return new Range(
                station.forced() || chargers.forced() ? 1 : 0, station.forbidden() || chargers.forbidden() ? 0 : 1);
    }
}
