package org.gridplan.studies.roads;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.table.Table;
import org.gridplan.studies.text.Names;
import org.gridplan.studies.text.Unit;
import org.jspecify.annotations.Nullable;

/**
 * The units of a GMNS network: those in the header of {@code link.csv}, else in {@code config.csv}, else the user's own.
 *
 * @param kmPerLengthUnit as the files state it
 * @param km in a unit of length, by whatever is known
 * @param kmPerHour in a unit of speed, as the files state it
 */
record GmnsUnits(
        @Nullable Double kmPerLengthUnit,
        double km,
        @Nullable Double kmPerHour) {
    private static final double KM_PER_MILE = 1.609344;

    /** No road's speed in km/h or mph comes near this. */
    private static final double MAX_SPEED = 1000;

    static GmnsUnits read(@Nullable RoadText source, @Nullable Double givenKm, Problems problems) {
        GmnsUnits unstated = new GmnsUnits(null, Objects.requireNonNullElse(givenKm, 1.0), null);
        List<String> columns = List.of("long_length", "speed", "dataset_name", "short_length", "crs");
        // Other tools keep files of this name too, which are not ours to refuse.
        if (source == null || !Names.key(source.opening()).contains("longlength")) {
            return unstated;
        }
        Table table = Table.parse(source.text(), source.name(), columns, source.maxCells(), problems);
        if (table == null || table.rows().isEmpty()) {
            return unstated;
        }
        Table.Column length = table.optional("long_length");
        Table.Column speed = table.optional("speed");
        Table.Row row = table.rows().get(0);
        return unstated.with(
                GmnsCells.isMissing(row, length) ? "" : row.text(length),
                        remedy -> row.error(length, "This unit is unknown.", remedy),
                GmnsCells.isMissing(row, speed) ? "" : row.text(speed),
                        remedy -> row.error(speed, "This unit is unknown.", remedy));
    }

    /** These units, with those that the titles of two columns state. */
    GmnsUnits withHeader(Table table, Table.Column length, Table.Column speed, Problems problems) {
        String lengthUnit = table.unitInTitle(length);
        String speedUnit = table.unitInTitle(speed);
        return with(
                lengthUnit,
                        remedy -> problems.error(table.atHeader("length", lengthUnit, "This unit is unknown.", remedy)),
                speedUnit,
                        remedy -> problems.error(
                                table.atHeader("free_speed", speedUnit, "This unit is unknown.", remedy)));
    }

    /** The minutes in a unit of a column of times, which are minutes unless its title says otherwise. */
    static double minutesPerUnit(Table table, Table.Column time, Problems problems) {
        String typed = table.unitInTitle(time);
        Unit unit = Unit.parse(typed.isEmpty() ? "min" : typed);
        if (unit == null || unit.kind() != Unit.Kind.TIME) {
            problems.error(table.atHeader(time.name(), typed, "This unit is unknown.", "Use min, s or h."));
            return 1;
        }
        return unit.convert(1) / 60;
    }

    private GmnsUnits with(String length, Consumer<String> badLength, String speed, Consumer<String> badSpeed) {
        double statedKm = length.isEmpty() ? km : km(length);
        double statedSpeed = speed.isEmpty() ? 0 : kmPerHour(Names.key(speed));
        if (Double.isNaN(statedKm)) {
            badLength.accept("Use km, meter, mile or foot.");
        } else if (Double.isNaN(statedSpeed)) {
            badSpeed.accept("Use kph, mph or m/s.");
        } else {
            return new GmnsUnits(
                    length.isEmpty() ? kmPerLengthUnit : Double.valueOf(statedKm),
                    statedKm,
                    speed.isEmpty() ? kmPerHour : Double.valueOf(statedSpeed));
        }
        return this;
    }

    /** Where no unit of speed is stated, it is km/h beside metres, mph beside feet, and otherwise units of length an hour. */
    double minutes(double length, double speed) {
        double usual = km >= 0.1 || speed > MAX_SPEED ? km : Math.abs(km / km("ft") - 1) < 0.05 ? KM_PER_MILE : 1;
        return 60 * (km / Objects.requireNonNullElse(kmPerHour, usual)) * length / speed;
    }

    private static double km(String text) {
        Unit unit = Unit.parse(text);
        return unit != null && unit.kind() == Unit.Kind.LENGTH ? unit.convert(1) : Double.NaN;
    }

    private static double kmPerHour(String unit) {
        return switch (unit) {
            case "kph", "kmph" -> 1;
            case "mph" -> KM_PER_MILE;
            case "ms", "mps" -> 3.6;
            default ->
                unit.matches(".+(second|sec)")
                        ? 3600 * km(unit.replaceFirst("(per)?(second|sec)$", ""))
                        : km(unit.replaceFirst("(per)?(hour|hr|h)$", ""));
        };
    }
}
