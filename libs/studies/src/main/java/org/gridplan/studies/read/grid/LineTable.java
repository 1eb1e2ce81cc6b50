package org.gridplan.studies.read.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.gridplan.contracts.study.Catalogue;
import org.gridplan.contracts.study.Levels;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.LineType;
import org.gridplan.contracts.study.Nameplate;
import org.gridplan.contracts.study.ReliabilitySettings;
import org.gridplan.contracts.study.TransformerType;
import org.gridplan.contracts.study.Windings;
import org.gridplan.studies.check.Origins;
import org.gridplan.studies.check.TableName;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.settings.Range;
import org.gridplan.studies.settings.StudySettings;
import org.gridplan.studies.table.Table;
import org.gridplan.studies.text.Names;
import org.jspecify.annotations.Nullable;

/** The table of lines. What a row leaves empty is filled from its figures per km, its nameplate or its type. */
public final class LineTable {
    private static final Keywords<Line.Status> STATUSES = new Keywords<Line.Status>("status")
            .word(Line.Status.FIXED, "fixed")
            .word(Line.Status.SWITCHABLE, "switchable")
            .word(Line.Status.OPEN, "open")
            .word(Line.Status.CANDIDATE, "candidate");

    /** The column that gives a figure per km, by that of the whole line. */
    private static final Map<String, String> PER_KM = Map.of(
            "r_ohm",
            "r_ohm_per_km",
            "x_ohm",
            "x_ohm_per_km",
            "cost",
            "cost_per_km",
            "failures_per_year",
            "failures_per_km_year",
            "charging_kvar",
            "charging_kvar_per_km");

    /** What a nameplate or a type gives a row. A cost of null is none that could stand in for a candidate's own. */
    private record Figures(
            double r,
            double x,
            @Nullable Double maxA,
            @Nullable Double cost,
            double failures,
            double charging) {
        /** Stands in where a type or a nameplate is faulty, which the rules report. */
        static final Figures UNKNOWN = new Figures(0, 0, null, 0.0, 0, 0);

        static Figures of(LineType type, double km) {
            return new Figures(
                    km * type.rOhmPerKm(),
                    km * type.xOhmPerKm(),
                    type.maxA(),
                    type.costPerKm() == null ? null : km * type.costPerKm(),
                    km * type.failuresPerKmYear(),
                    km * type.chargingKvarPerKm());
        }

        static Figures of(Nameplate plate, double kv, @Nullable Double cost) {
            return new Figures(plate.rOhm(kv), plate.xOhm(kv), plate.amperes(kv), cost, 0, 0);
        }

        boolean isSound() {
            return DoubleStream.of(r, failures, cost == null ? 0 : cost).allMatch(Range.NOT_NEGATIVE::holds)
                    && Range.ANY.holds(x)
                    && Range.ANY.holds(charging)
                    && (maxA == null || Range.LIMIT.holds(maxA));
        }
    }

    private final Table table;
    private final Levels levels;
    private final Catalogue catalogue;
    private final boolean upkeep;
    private final boolean outages;
    private final boolean typed;

    public LineTable(Table table, StudySettings sections, Catalogue catalogue, Origins origins) {
        this.table = table;
        this.catalogue = catalogue;
        levels = catalogue.levels();
        upkeep = sections.economics().lineUpkeepPerKmYear() > 0;
        outages = sections.reliability().method() != ReliabilitySettings.Method.NONE;
        table.required("line", "line_id");
        GridTables.key(table, TableName.LINES, origins, "from", "from_bus");
        GridTables.key(table, TableName.LINES, origins, "to", "to_bus");
        table.required("status");
        table.optional("type", "line_type", "std_type");
        TableName.LINES.columns().forEach(table::optional);
        // Without a catalogue, a column of this name beside every line's own ohms is the user's own note.
        typed = !catalogue.isEmpty()
                || table.rows().stream()
                        .anyMatch(row -> !row.isBlank(column("type"))
                                && row.isBlank(column("r_ohm"))
                                && row.isBlank(column("r_ohm_per_km")));
    }

    private Table.Column column(String name) {
        return table.optional(name);
    }

    public List<Line> read(Problems problems) {
        if (!typed && table.rows().stream().anyMatch(row -> !row.isBlank(column("type")))) {
            problems.warn(table.atHeader(
                    "type",
                    "",
                    "This column is not used, since the study has no line_types or transformer_types.",
                    ""));
        }
        Stream.of("name", "type", "upgrades").map(this::column).forEach(Table.Column::holdText);
        return table.rows().stream().map(this::line).toList();
    }

    private Line line(Table.Row row) {
        Line.Status status = STATUSES.read(row, column("status"));
        String id = row.id(column("line"));
        String from = row.id(column("from"));
        String to = row.id(column("to"));
        String type = typed && !row.isBlank(column("type")) ? row.id(column("type")) : null;
        Double kva = row.optionalNumber(column("rating_kva"));
        Double uk = row.optionalNumber(column("uk_percent"));
        Double ukr = row.optionalNumber(column("ukr_percent"));
        TransformerType transformer = catalogue.transformerType(type);
        Windings windings = transformer == null ? null : Windings.of(transformer, levels.kv(from), levels.kv(to));
        Double ratio = row.optionalNumber(column("ratio"));
        Double minRatio = row.optionalNumber(column("min_ratio"));
        if (transformer != null) {
            kva = Objects.requireNonNullElse(kva, transformer.ratingKva());
            uk = Objects.requireNonNullElse(uk, transformer.ukPercent());
            ukr = Objects.requireNonNullElse(ukr, transformer.ukrPercent());
        }
        if (windings != null && windings.fit() && ratio == null && minRatio == null) {
            ratio = windings.offNominal();
        }
        boolean ownOhms = type != null || !row.isBlank(column("r_ohm")) || !row.isBlank(column("r_ohm_per_km"));
        List<Table.Column> ratings = new ArrayList<>(List.of(column("max_kva")));
        if (ownOhms && uk == null && ukr == null) {
            ratings.add(column("rating_kva"));
            kva = null;
        }
        boolean plated = kva != null || uk != null || ukr != null;
        double km = GridTables.numberIf(upkeep && !plated, row, column("length_km"));
        LineType conductor = catalogue.lineType(type);
        Figures given = null;
        if (kva != null && uk != null && ukr != null) {
            given = Figures.of(
                    new Nameplate(kva, uk, ukr),
                    windings == null ? levels.kv(from) : windings.kv(),
                    transformer == null ? null : transformer.cost());
        } else if (conductor != null) {
            given = Figures.of(conductor, km);
        }
        if ((plated || type != null) && (given == null || !given.isSound())) {
            given = Figures.UNKNOWN;
        }
        return new Line(
                id,
                from,
                to,
                status == null ? Line.Status.OPEN : status,
                km,
                ohms(row, "r_ohm", km, given == null ? null : given.r()),
                ohms(row, "x_ohm", km, given == null ? null : given.x()),
                amperes(row, ratings, levels.kv(from), given == null ? null : given.maxA()),
                cost(row, status, km, given == null ? null : given.cost()),
                figure(
                        row,
                        column("failures_per_year"),
                        outages,
                        along(
                                row,
                                "failures_per_year",
                                km,
                                given == null || type == null || transformer != null ? null : given.failures())),
                row.flag(column("switch"), false),
                row.optionalNumber(column("max_kw")),
                row.optionalNumber(column("max_kvar")),
                figure(
                        row,
                        column("charging_kvar"),
                        false,
                        along(row, "charging_kvar", km, given == null ? null : given.charging())),
                row.label(column("name")),
                type,
                upgrades(row, column("upgrades")),
                row.flag(column("parallel"), false),
                kva,
                uk,
                ukr,
                ratio,
                minRatio,
                row.optionalNumber(column("max_ratio")),
                Keywords.DEVICES.optional(row, column("device_from")),
                Keywords.DEVICES.optional(row, column("device_to")),
                row.optionalNumber(column("repair_hours")),
                row.number(column("no_load_kw"), transformer == null ? 0 : Math.max(0, transformer.noLoadKw())));
    }

    /** What stands in for an empty figure: the row's own per km times its length, or else the one given. */
    private @Nullable Double along(Table.Row row, String figure, double km, @Nullable Double given) {
        Table.Column perKm = column(Objects.requireNonNull(PER_KM.get(figure)));
        if (!row.isBlank(column(figure)) || row.isBlank(perKm)) {
            return given;
        }
        double value = row.number(perKm);
        Range range = figure.equals("x_ohm") || figure.equals("charging_kvar") ? Range.ANY : Range.NOT_NEGATIVE;
        if (!range.holds(value)) {
            row.error(perKm, range.fault(value), range.remedy());
        } else if (row.isBlank(column("length_km")) && value != 0) {
            row.error(column("length_km"), "The line has figures per km, but no length.", "Give its length.");
        }
        return range.holds(value) && Range.POSITIVE.holds(km) ? km * value : 0;
    }

    private static double figure(Table.Row row, Table.Column column, boolean needed, @Nullable Double standIn) {
        return standIn == null ? GridTables.numberIf(needed, row, column) : row.number(column, standIn);
    }

    private double ohms(Table.Row row, String name, double km, @Nullable Double given) {
        Double standIn = along(row, name, km, given);
        Table.Column perKm = column(name + "_per_km");
        boolean otherWays = perKm.present()
                || (typed && column("type").present())
                || column("uk_percent").present();
        if (standIn == null && row.isEmpty(column(name)) && otherWays) {
            row.error(
                    perKm.present() ? perKm : column(name),
                    "The line has no " + (name.equals("r_ohm") ? "resistance." : "reactance."),
                    "Give it here, or give the line a type or a transformer's nameplate.");
            return 0;
        }
        return figure(row, column(name), true, standIn);
    }

    /** The lowest of the row's ratings in amperes and in kVA, or else the one given. */
    private @Nullable Double amperes(Table.Row row, List<Table.Column> ratings, double kv, @Nullable Double given) {
        Double lowest = row.optionalNumber(column("max_a"));
        for (Table.Column rating : ratings) {
            Double kva = row.optionalNumber(rating);
            if (kva != null && !Range.LIMIT.holds(kva)) {
                row.error(rating, Range.LIMIT.fault(kva), Range.LIMIT.remedy());
            } else if (kva != null && Range.POSITIVE.holds(kv)) {
                double amperes = kva / (Math.sqrt(3) * kv);
                lowest = lowest == null ? amperes : Math.min(lowest, amperes);
            }
        }
        return lowest == null ? given : lowest;
    }

    private double cost(Table.Row row, Line.@Nullable Status status, double km, @Nullable Double given) {
        Table.Column cost = column("cost");
        if (status != Line.Status.CANDIDATE) {
            return status == null ? Math.min(0, row.number(cost, 0)) : row.number(cost, 0);
        }
        Double standIn = along(row, "cost", km, given);
        if (standIn == null && row.isEmpty(cost) && typed && !row.isBlank(column("type"))) {
            row.error(
                    cost,
                    "The candidate has no cost, and its type no "
                            + (catalogue.transformerType(row.id(column("type"))) == null ? "cost_per_km" : "cost")
                            + ".",
                    "Give one of them.");
            return 0;
        }
        return figure(row, cost, true, standIn);
    }

    private static List<String> upgrades(Table.Row row, Table.Column column) {
        return row.isBlank(column)
                ? List.of()
                : Arrays.stream(row.id(column).split("\\|", -1))
                        .map(Names::trim)
                        .filter(type -> !type.isEmpty())
                        .map(type -> type.equalsIgnoreCase(Line.ANY_TYPE) ? Line.ANY_TYPE : type)
                        .distinct()
                        .toList();
    }
}
