package org.gridplan.reports.view;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A bus's name and further load, and how it fares in today's grid. What does not apply is null.
 *
 * @param furtherKw the part of its peak load that the table {@code loads} adds
 */
public record BusFacts(
        @Nullable String name,
        double furtherKw,
        @Nullable Double todayMinVoltagePu,
        @Nullable Double todayMaxVoltagePu,
        @Nullable Violation todayFault,
        @JsonUnwrapped Installed installed,
        @JsonUnwrapped Room room) {
    /**
     * The rows of {@code generators} and {@code storage} at a bus, with their existing and built units together.
     *
     * @param generators as in "roofs (2), field (3, of which 1 new)", like {@code storage}
     */
    @JsonInclude(NON_NULL)
    public record Installed(
            @Nullable String generators,
            @Nullable Double generationKw,
            @Nullable String storage,
            @Nullable Double storageKw,
            @Nullable Double storageKwh) {
        static Installed of(List<UnitGroup> rows) {
            String generators = words(rows, BuildList.Kind.GENERATOR);
            String storage = words(rows, BuildList.Kind.STORAGE);
            Capacity batteries = UnitGroup.total(rows, BuildList.Kind.STORAGE);
            return new Installed(
                    generators,
                    generators == null
                            ? null
                            : UnitGroup.total(rows, BuildList.Kind.GENERATOR).kw(),
                    storage,
                    storage == null ? null : batteries.kw(),
                    storage == null ? null : batteries.kwh());
        }

        private static @Nullable String words(List<UnitGroup> rows, BuildList.Kind kind) {
            List<String> parts = rows.stream()
                    .filter(row -> row.kind() == kind)
                    .map(row -> row.id() + " (" + row.units()
                            + (row.built() == 0
                                    ? ""
                                    : row.existing() == 0 ? " new" : ", of which " + row.built() + " new")
                            + ")")
                    .toList();
            return parts.isEmpty() ? null : String.join(", ", parts);
        }
    }

    /** What more a bus can take, and at what cost. */
    @JsonInclude(NON_NULL)
    public record Room(
            @Nullable Double headroomLoadKw,
            @Nullable String headroomLoadLimit,
            @Nullable Double headroomGenerationKw,
            @Nullable String headroomGenerationLimit,
            @Nullable Double costPerKwYear) {}
}
