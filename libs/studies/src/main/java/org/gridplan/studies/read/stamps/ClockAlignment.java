package org.gridplan.studies.read.stamps;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.gridplan.studies.problems.Problems;
import org.jspecify.annotations.Nullable;

/** Restates the stamps of a history's tables in one zone: the study's, or else that of the first table in local time. */
public final class ClockAlignment {
    /** How far beyond its last stamp a table's offset is taken to hold. */
    private static final int REACH_SECONDS = 48 * 3600;

    private ClockAlignment() {}

    /** Returns whether the tables can be joined. */
    public static boolean align(List<Timeline> all, @Nullable ZoneId zone, Problems problems) {
        Timeline dated = all.stream().filter(Timeline::isDated).findFirst().orElse(null);
        for (Timeline timeline : all) {
            if (dated != null && !timeline.isDated()) {
                problems.error(timeline.problem(
                        "These days cannot be matched with the dates of "
                                + dated.table().file() + ".",
                        "Write dates as 2024-02-01 in both, or set date_order in study.yaml."));
                return false;
            }
        }
        if (zone != null) {
            all.forEach(
                    timeline -> timeline.moveTo(second -> zone.getRules().getOffset(Instant.ofEpochSecond(second))));
            return true;
        }
        return all.size() == 1 || toFirstLocalClock(all, problems);
    }

    private static boolean toFirstLocalClock(List<Timeline> all, Problems problems) {
        NavigableMap<Long, ZoneOffset> offsets = new TreeMap<>();
        all.stream().filter(timeline -> !timeline.isUtc()).forEach(timeline -> timeline.tellOffsets(offsets));
        Timeline utc = all.stream().filter(Timeline::isUtc).findFirst().orElse(null);
        Timeline local = all.stream()
                .filter(timeline -> !timeline.hasOffsets())
                .findFirst()
                .orElse(null);
        if (offsets.isEmpty() && utc != null && local != null) {
            problems.error(utc.problem(
                    "These stamps are in UTC, and those of " + local.table().file() + " state no zone.",
                    "Set time_zone in study.yaml to the zone of those, such as Europe/Oslo or UTC."));
            return false;
        }
        all.forEach(timeline -> timeline.moveTo(second -> {
            Map.Entry<Long, ZoneOffset> before = offsets.floorEntry(second);
            Map.Entry<Long, ZoneOffset> near =
                    before != null && second - before.getKey() <= REACH_SECONDS ? before : offsets.ceilingEntry(second);
            return near != null && Math.abs(near.getKey() - second) <= REACH_SECONDS ? near.getValue() : null;
        }));
        return true;
    }
}
