package org.gridplan.contracts.plan;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_EMPTY;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.gridplan.contracts.RecordCopy;

/**
 * What is built and closed. Its fields have the names that they have in {@code plan.json}.
 *
 * @param substations the option built, by bus
 * @param stations chargers by bus
 * @param generators units built by id, like {@code storage}
 * @param builtLines only those that are left open need be here, since a closed candidate is built
 * @param hardDays the days that it was made to serve beside the scenarios, on which its ties must carry their islands too
 */
public record Plan(
        List<String> closedLines,
        Map<String, String> substations,
        Map<String, Integer> stations,
        Map<String, Integer> windUnits,
        Map<String, Integer> piles,
        @JsonInclude(NON_EMPTY) Map<String, Integer> generators,
        @JsonInclude(NON_EMPTY) Map<String, Integer> storage,
        @JsonInclude(NON_EMPTY) List<BuiltDevice> devices,
        @JsonInclude(NON_EMPTY) List<String> builtLines,
        @JsonInclude(NON_EMPTY) List<String> hardDays) {

    /** The plan that closes no line and builds nothing. */
    public static final Plan NONE = new Plan(
            List.of(), Map.of(), Map.of(), Map.of(), Map.of(), Map.of(), Map.of(), List.of(), List.of(), List.of());

    public Plan {
        generators = Objects.requireNonNullElse(generators, Map.of());
        storage = Objects.requireNonNullElse(storage, Map.of());
        devices = Objects.requireNonNullElse(devices, List.of());
        builtLines = Objects.requireNonNullElse(builtLines, List.of());
        hardDays = Objects.requireNonNullElse(hardDays, List.of());
    }

    public Plan withBuiltLines(List<String> builtLines) {
        return RecordCopy.with(this, "builtLines", builtLines);
    }
}
