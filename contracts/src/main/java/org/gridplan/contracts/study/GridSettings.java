package org.gridplan.contracts.study;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.gridplan.contracts.RecordCopy;
import org.jspecify.annotations.Nullable;

/**
 * The grid's voltage level and limits, where a bus or a substation states none of its own.
 *
 * @param loadScale multiplies all base load; null for 1
 * @param epsg the code of the coordinate system that the buses' x and y are in
 * @param maxLoading multiplies the rating of every line and transformer; null for 1
 * @param maxLoadingNew the same for what a plan builds; null for {@code maxLoading}
 */
public record GridSettings(
        double baseKv,
        double sourcePu,
        double minPu,
        double maxPu,
        @JsonInclude(NON_NULL) @Nullable Double loadScale,
        @JsonInclude(NON_NULL) @Nullable Integer epsg,
        @JsonInclude(NON_NULL) @Nullable Double maxLoading,
        @JsonInclude(NON_NULL) @Nullable Double maxLoadingNew) {

    /** The share of its rating that a line of some status may carry. */
    public double maxLoadingOf(Line.Status status) {
        if (status == Line.Status.CANDIDATE && maxLoadingNew != null) {
            return maxLoadingNew;
        }
        return maxLoading == null ? 1 : maxLoading;
    }

    /** What all base load is multiplied by. */
    public double loadFactor() {
        return loadScale == null ? 1 : loadScale;
    }

    public GridSettings withVoltageLimits(double minPu, double maxPu) {
        return RecordCopy.of(this).set("minPu", minPu).set("maxPu", maxPu).build();
    }
}
