package org.gridplan.reports.analysis;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.gridplan.contracts.plan.Plan;
import org.gridplan.contracts.study.Decision;
import org.gridplan.contracts.text.Words;
import org.gridplan.reports.analysis.Outcome.Searched;
import org.gridplan.reports.table.Format;
import org.gridplan.reports.table.Table;
import org.gridplan.reports.view.BuildList.Kind;
import org.gridplan.reports.view.UnitGroup;
import org.jspecify.annotations.Nullable;

/** The work that only some studies offer, as a comparison or a sweep totals and lists it. */
enum OptionalWork {
    GENERATORS(Kind.GENERATOR, "generators", "generation_kw_total", "New generation", "kW"),
    STORAGE(Kind.STORAGE, "storage", "storage_kwh_total", "New storage", "kWh"),
    DEVICES(Kind.DEVICE, "devices", "devices_total", "New devices", ""),
    TIES(Kind.TIE, "ties", "ties_total", "New ties", "");

    private static final int MAX_NAMED = 20;

    private final Kind kind;
    private final String key;
    private final String totalKey;
    private final String heading;
    private final String unit;

    OptionalWork(Kind kind, String key, String totalKey, String heading, String unit) {
        this.kind = kind;
        this.key = key;
        this.totalKey = totalKey;
        this.heading = heading;
        this.unit = unit;
    }

    /** Those that any plan of an analysis builds. */
    static List<OptionalWork> of(Analysis analysis) {
        return Arrays.stream(values())
                .filter(tally -> analysis.planned().stream()
                        .anyMatch(outcome -> !tally.built(outcome).isEmpty()))
                .toList();
    }

    /** The units that a plan builds, by id. */
    Map<String, Integer> built(Searched outcome) {
        Plan plan = Objects.requireNonNull(outcome.result().plan());
        return switch (this) {
            case GENERATORS -> plan.generators();
            case STORAGE -> plan.storage();
            case DEVICES ->
                once(plan.devices().stream()
                        .map(one -> one.line() + " (" + Decision.choiceOf(one.end(), one.device()) + ")"));
            case TIES -> once(plan.builtLines().stream());
        };
    }

    private static Map<String, Integer> once(Stream<String> ids) {
        Map<String, Integer> counts = new LinkedHashMap<>();
        ids.forEach(id -> counts.put(id, 1));
        return counts;
    }

    /** Whether it comes in units, and not as single things. */
    boolean sized() {
        return !unit.isEmpty();
    }

    String title() {
        return kind.heading();
    }

    String heading() {
        return heading;
    }

    String unit() {
        return sized() ? unit : key;
    }

    private double amount(Searched outcome) {
        if (!sized()) {
            return built(outcome).size();
        }
        return UnitGroup.inPlace(outcome.study(), outcome.result().plan()).stream()
                .filter(row -> row.kind() == kind)
                .map(row -> row.unit().times(row.built()))
                .mapToDouble(size -> this == STORAGE ? size.kwh() : size.kw())
                .sum();
    }

    Function<VariantRow, @Nullable Number> total(Analysis analysis) {
        return analysis.byRow(this::amount);
    }

    void addTotal(Table<VariantRow> table, Analysis analysis) {
        table.number(totalKey, heading + ", " + unit, Format.WHOLE, total(analysis));
    }

    /** A page names the first few, and a file all. */
    void addList(Table<VariantRow> table, Analysis analysis, boolean whole) {
        table.text(
                "built_" + key,
                title() + (sized() ? ": id (units)" : ""),
                analysis.byRow(outcome -> Words.some(
                        built(outcome).entrySet().stream()
                                .map(one -> one.getKey() + (sized() ? " (" + one.getValue() + ")" : ""))
                                .toList(),
                        whole ? Integer.MAX_VALUE : MAX_NAMED)));
    }
}
