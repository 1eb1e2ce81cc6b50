package org.gridplan.gateway.http;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.gridplan.contracts.plan.Plan;
import org.gridplan.contracts.roadmap.RoadmapRequest;
import org.gridplan.contracts.roadmap.RoadmapResult;
import org.gridplan.contracts.study.Study;
import org.gridplan.gateway.api.Builds;
import org.gridplan.reports.plan.BuildSummary;
import org.gridplan.reports.roadmap.RoadmapOutline;
import org.gridplan.reports.table.Table;
import org.gridplan.reports.view.BuildList;

/** The reports' build list, as a table for each kind of work with the columns that it fills, or for each year of a roadmap. */
final class BuildTables {
    /** These come last, after all that says what the work is. */
    private static final Set<String> AMOUNTS = Set.of("quantity", "unit", "price", "yearly_cost");

    private BuildTables() {}

    static Builds of(Study study, Plan plan) {
        BuildList list = BuildList.of(study, plan);
        List<Builds.Group> groups = Stream.of(BuildList.Kind.values())
                .filter(kind -> !list.only(kind).items().isEmpty())
                .map(kind -> group(kind, list.only(kind), study.currency()))
                .toList();
        return new Builds(
                new BuildSummary(study, list).sentence(), study.currency(), list.price(), list.yearlyCost(), groups);
    }

    static Builds of(RoadmapRequest request, RoadmapResult roadmap) {
        RoadmapOutline outline = new RoadmapOutline(request, roadmap);
        List<Builds.Group> years = outline.years().stream()
                .filter(year -> !year.items().rows().isEmpty())
                .map(year -> group(year, year.items()))
                .toList();
        return new Builds(
                outline.answer(),
                roadmap.currency(),
                years.stream().mapToDouble(Builds.Group::price).sum(),
                years.stream().mapToDouble(Builds.Group::yearlyCost).sum(),
                years);
    }

    private static <R> Builds.Group group(RoadmapOutline.Year year, Table<R> items) {
        return group(
                Integer.toString(year.year()),
                year.price(),
                year.yearlyCost(),
                items.columns().stream()
                        .filter(column -> !column.key().equals("year"))
                        .toList(),
                items.rows());
    }

    private static Builds.Group group(BuildList.Kind kind, BuildList part, String currency) {
        // An upgrade's id says nothing that its line and its type do not.
        boolean upgrades =
                part.items().stream().allMatch(item -> item.option().equals(item.element() + "/" + item.newType()));
        // Nor does a device's type, beside its equipment.
        boolean devices =
                part.items().stream().allMatch(item -> item.equipment().equals(item.newType()));
        List<Table.Column<BuildList.Item>> filled = part.table(currency).columns().stream()
                .filter(column -> !column.key().equals("kind")
                        && !(upgrades && column.key().equals("option")))
                .filter(column -> !(devices && column.key().equals("new_type")))
                .filter(column -> part.items().stream()
                        .anyMatch(item -> !column.shown(item).isEmpty()))
                .sorted(Comparator.comparing(column -> AMOUNTS.contains(column.key())))
                .toList();
        return group(kind.heading(), part.price(), part.yearlyCost(), filled, part.items());
    }

    private static <R> Builds.Group group(
            String heading, double price, double yearlyCost, List<Table.Column<R>> columns, List<R> rows) {
        return new Builds.Group(
                heading,
                price,
                yearlyCost,
                columns.stream()
                        .map(column ->
                                new Builds.Column(column.key(), column.heading(), column instanceof Table.Numbers))
                        .toList(),
                rows.stream()
                        .map(row -> columns.stream()
                                .map(column -> column.shown(row))
                                .toList())
                        .toList());
    }
}
