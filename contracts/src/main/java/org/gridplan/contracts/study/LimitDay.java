package org.gridplan.contracts.study;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.jspecify.annotations.Nullable;

/**
 * Measurements that are limits only: a plan must serve them, and they have no probability and no cost. They are a day with
 * a gap, or one reading from each period of a day that was measured more finely than the study's periods.
 *
 * @param values under a name that no other day of the study has
 * @param minute for finer readings, how far into each period they start
 */
public record LimitDay(
        Day values, @JsonInclude(NON_NULL) @Nullable Double minute) {}
