package org.gridplan.contracts.study;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_DEFAULT;
import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_EMPTY;
import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Objects;
import org.gridplan.contracts.RecordCopy;
import org.jspecify.annotations.Nullable;

/**
 * A line or a transformer. Ohms and amperes are at the voltage level of the {@code from} bus, and are complete: a type or
 * a nameplate says where they came from. A null limit is no limit.
 *
 * @param chargingKvar what the closed line injects at 1 pu, half at each end
 * @param name what the utility calls it, where that is not its id
 * @param upgrades the types that may replace it, or {@link #ANY_TYPE} alone
 * @param parallel whether it runs beside the other rows of its pair of buses, and replaces none
 * @param ratio of an ideal transformer at the {@code from} end, behind which the line sees that voltage over the ratio
 * @param minRatio with {@code maxRatio}, the range within which a regulator is free in each period
 * @param deviceFrom what stands at the {@code from} end
 * @param repairHours in place of the study's
 * @param noLoadKw what a transformer's core loses while it is closed, which it draws at the end that feeds it
 */
public record Line(
        String line,
        String from,
        String to,
        Status status,
        double lengthKm,
        @JsonProperty("r_ohm") double rOhm,
        @JsonProperty("x_ohm") double xOhm,
        @Nullable Double maxA,
        double cost,
        double failuresPerYear,
        @JsonProperty("switch") boolean hasSwitch,
        @Nullable Double maxKw,
        @Nullable Double maxKvar,
        double chargingKvar,
        @JsonInclude(NON_NULL) @Nullable String name,
        @JsonInclude(NON_NULL) @Nullable String type,
        @JsonInclude(NON_EMPTY) List<String> upgrades,
        @JsonInclude(NON_DEFAULT) boolean parallel,
        @JsonInclude(NON_NULL) @Nullable Double ratingKva,
        @JsonInclude(NON_NULL) @Nullable Double ukPercent,
        @JsonInclude(NON_NULL) @Nullable Double ukrPercent,
        @JsonInclude(NON_NULL) @Nullable Double ratio,
        @JsonInclude(NON_NULL) @Nullable Double minRatio,
        @JsonInclude(NON_NULL) @Nullable Double maxRatio,
        @JsonInclude(NON_NULL) @Nullable Device deviceFrom,
        @JsonInclude(NON_NULL) @Nullable Device deviceTo,
        @JsonInclude(NON_NULL) @Nullable Double repairHours,
        @JsonInclude(NON_DEFAULT) double noLoadKw) {

    /** In {@code upgrades}, every priced type that is made for the row's voltages. */
    public static final String ANY_TYPE = "any";

    public Line {
        upgrades = Objects.requireNonNullElse(upgrades, List.of());
    }

    /** Whether anything can part it from one of its buses. */
    public boolean hasDevice() {
        return hasSwitch || deviceFrom != null || deviceTo != null;
    }

    /** The candidate {@code LINE/TYPE}, which has this line's buses, length, devices, repair time and ratio. */
    public Line replacedBy(LineType conductor) {
        return candidate(conductor.type(), lengthKm * Objects.requireNonNullElse(conductor.costPerKm(), 0.0))
                .set("rOhm", lengthKm * conductor.rOhmPerKm())
                .set("xOhm", lengthKm * conductor.xOhmPerKm())
                .set("maxA", conductor.maxA())
                .set("failuresPerYear", lengthKm * conductor.failuresPerKmYear())
                .set("chargingKvar", lengthKm * conductor.chargingKvarPerKm())
                .build();
    }

    /** The same for a transformer, which keeps this one's failure rate too. Its nameplate is stated at {@code kv}. */
    Line replacedBy(TransformerType transformer, double kv) {
        return candidate(transformer.type(), Objects.requireNonNull(transformer.cost()))
                .set("ratingKva", transformer.ratingKva())
                .set("ukPercent", transformer.ukPercent())
                .set("ukrPercent", transformer.ukrPercent())
                .set("noLoadKw", transformer.noLoadKw())
                .build()
                .withOhmsOf(Nameplate.of(transformer), kv);
    }

    /** A candidate in this line's place, without the figures that belong to this line's own equipment. */
    private RecordCopy<Line> candidate(String newType, double newCost) {
        return unratedCopy()
                .set("line", line + "/" + newType)
                .set("status", Status.CANDIDATE)
                .set("type", newType)
                .set("cost", newCost)
                .set("upgrades", List.of())
                .set("maxKw", null)
                .set("maxKvar", null)
                .set("chargingKvar", 0.0)
                .set("noLoadKw", 0.0);
    }

    /** This line without its rating, and without the type or nameplate that would give it one. */
    public Line unrated() {
        return unratedCopy().build();
    }

    private RecordCopy<Line> unratedCopy() {
        return RecordCopy.of(this)
                .set("maxA", null)
                .set("type", null)
                .set("ratingKva", null)
                .set("ukPercent", null)
                .set("ukrPercent", null);
    }

    /** This line with the ohms and amperes that a nameplate gives at a voltage. */
    Line withOhmsOf(Nameplate plate, double kv) {
        return RecordCopy.of(this)
                .set("rOhm", plate.rOhm(kv))
                .set("xOhm", plate.xOhm(kv))
                .set("maxA", plate.amperes(kv))
                .build();
    }

    public Line withRatio(@Nullable Double ratio) {
        return RecordCopy.with(this, "ratio", ratio);
    }

    /** What the line is today, and so what a plan may do with it. */
    public enum Status {
        @JsonProperty("fixed")
        FIXED,
        @JsonProperty("switchable")
        SWITCHABLE,
        @JsonProperty("open")
        OPEN,
        @JsonProperty("candidate")
        CANDIDATE
    }
}
