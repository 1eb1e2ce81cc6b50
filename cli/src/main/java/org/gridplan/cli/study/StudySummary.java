package org.gridplan.cli.study;

import static org.gridplan.contracts.text.Words.count;
import static org.gridplan.reports.words.Wording.keyword;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gridplan.contracts.study.ChargingSettings;
import org.gridplan.contracts.study.GridSettings;
import org.gridplan.contracts.study.Levels;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.Load;
import org.gridplan.contracts.study.Profiles;
import org.gridplan.contracts.study.ReliabilitySettings;
import org.gridplan.contracts.study.Roads;
import org.gridplan.contracts.study.Stage;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.SubstationOption;
import org.gridplan.contracts.study.UncertaintySettings;
import org.gridplan.studies.check.StudyPeriod;
import org.gridplan.studies.read.LoadedStudy;
import org.gridplan.studies.read.days.NetLoads;
import org.gridplan.studies.text.Numeral;
import org.jspecify.annotations.Nullable;

/** What a study was read as, in totals by which its author can tell that nothing was missed. */
final class StudySummary {
    private StudySummary() {}

    static List<String> of(LoadedStudy loaded) {
        Study study = loaded.study();
        int warnings = loaded.warnings().size();
        List<String> lines = new ArrayList<>();
        lines.add(study.name() + " has no problems"
                + (warnings == 0 ? "." : ", and " + count(warnings, "warning") + "."));
        loads(study, lines);
        lines.add(row(
                "Lines",
                "%s",
                Arrays.stream(Line.Status.values())
                        .map(status -> study.lines().stream()
                                        .filter(line -> line.status() == status)
                                        .count() + " " + keyword(status))
                        .collect(Collectors.joining(", "))));
        equipment(study, lines);
        List<SubstationOption> existing =
                study.substations().stream().filter(SubstationOption::exists).toList();
        lines.add(row(
                "Substations",
                "%d existing, with %,.0f kW; %s",
                existing.size(),
                existing.stream().mapToDouble(SubstationOption::capacityKw).sum(),
                count(study.substations().size() - existing.size(), "option")));
        limitDays(study, lines);
        Roads roads = study.roads();
        if (roads != null) {
            double trips = roads.trips().stream()
                    .flatMapToDouble(from -> Arrays.stream(from.flows()))
                    .sum();
            lines.add(row(
                    "Roads",
                    "%s, %s, %,.0f trips",
                    count(roads.nodeIds().size(), "node"),
                    count(roads.links().size(), "link"),
                    trips));
        }
        ChargingSettings charging = study.charging();
        if (charging != null) {
            String choice = study.schemes().isEmpty()
                    ? count(charging.stations(), "station")
                    : count(study.schemes().size(), "scheme");
            lines.add(row(
                    "Charging",
                    "%,.0f sessions a day; %s on %s",
                    charging.sessionsPerDay(),
                    choice,
                    count(study.stationSites().size(), "site")));
        }
        if (study.wind() != null) {
            lines.add(row("Wind", "%s", count(study.windSites().size(), "site")));
        }
        lines.addAll(ResourceSummary.of(study));
        lines.add(row("Day", "%s", count(study.profiles().periods(), "period")));
        lines.addAll(ResourceSummary.series(study));
        ReliabilitySettings reliability = study.reliability();
        lines.add(row(
                "Reliability",
                "%s%s%s",
                keyword(reliability.method()),
                reliability.usesTies() ? "; ties restore supply" : "",
                reliability.maxSaidiHours() == null
                        ? ""
                        : "; SAIDI of at most " + Numeral.write(reliability.maxSaidiHours()) + " h"));
        lines.add(row("Uncertainty", "%s%s", keyword(study.uncertainty().method()), days(study)));
        return lines;
    }

    private static void loads(Study study, List<String> lines) {
        StudyPeriod peak = StudyPeriod.ofPeakLoad(study);
        double scale = study.grid().loadFactor();
        lines.add(row(
                "Buses",
                "%d, with a peak load of %,.1f kW and %,.1f kvar%s",
                study.buses().size(),
                StudyPeriod.loads(study)
                        .mapToDouble(load -> peak.factor(load) * load.pKw())
                        .sum(),
                StudyPeriod.loads(study)
                        .mapToDouble(load -> peak.factor(load) * load.qKvar())
                        .sum(),
                scale == 1 ? "" : ", at a load_scale of " + Numeral.write(scale)));
        double kw = scale
                * StudyPeriod.loads(study)
                        .filter(load -> !NetLoads.isExport(study, load))
                        .mapToDouble(Load::pKw)
                        .sum();
        if (!peak.ofOneProfile()) {
            lines.add(row("", "That is at %s, with loads of %,.1f kW, each at its own series.", peak.when(), kw));
        } else if (peak.value(Profiles.LOAD) != 1) {
            lines.add(row(
                    "",
                    "The profile peaks at %s, and multiplies loads of %,.1f kW.",
                    Numeral.round(peak.value(Profiles.LOAD), 4),
                    kw));
        }
        List<Load> further = study.loads().stream()
                .filter(load -> !NetLoads.isExport(study, load))
                .toList();
        if (!further.isEmpty()) {
            lines.add(row(
                    "Loads",
                    "%d beside the buses' own, with %,.1f kW of that peak%s",
                    further.size(),
                    further.stream()
                            .mapToDouble(load -> peak.factor(load) * load.pKw())
                            .sum(),
                    years(further.stream().map(Load::year))));
        }
        if (!study.stages().isEmpty()) {
            lines.add(row(
                    "Stages",
                    "%d%s; a plan passes over them",
                    study.stages().size(),
                    years(study.stages().stream().map(Stage::year))));
        }
    }

    private static String years(Stream<@Nullable Integer> given) {
        IntSummaryStatistics years =
                given.filter(Objects::nonNull).mapToInt(Integer::intValue).summaryStatistics();
        return years.getCount() == 0
                ? ""
                : ", from " + years.getMin() + (years.getMax() > years.getMin() ? " to " + years.getMax() : " on");
    }

    private static void equipment(Study study, List<String> lines) {
        long unrated = rows(study, line -> !Advice.isRated(line));
        if (unrated > 0) {
            lines.add(row(
                    "Ratings", "none on %d of %s", unrated, count(study.lines().size(), "line")));
        }
        GridSettings grid = study.grid();
        if (grid.maxLoading() != null || grid.maxLoadingNew() != null) {
            lines.add(row(
                    "Loading",
                    "up to %s%% of a rating, and %s%% on what is built",
                    Numeral.round(100 * grid.maxLoadingOf(Line.Status.FIXED), 4),
                    Numeral.round(100 * grid.maxLoadingOf(Line.Status.CANDIDATE), 4)));
        }
        if (!study.lineTypes().isEmpty() || !study.transformerTypes().isEmpty()) {
            lines.add(row(
                    "Catalogue",
                    "%s, %d on offer; %s for %s",
                    count(study.lineTypes().size() + study.transformerTypes().size(), "type"),
                    study.lineTypes().stream()
                                    .filter(type -> type.costPerKm() != null)
                                    .count()
                            + study.transformerTypes().stream()
                                    .filter(type -> type.cost() != null)
                                    .count(),
                    count(study.allLines().size() - study.lines().size(), "upgrade"),
                    count(rows(study, line -> !line.upgrades().isEmpty()), "line")));
        }
        long transformers = rows(study, new Levels(study.buses(), study.grid())::isTransformer);
        if (transformers > 0) {
            lines.add(row(
                    "Transformers",
                    "%d of the lines, %d by nameplate",
                    transformers,
                    rows(study, line -> line.ratingKva() != null)));
        }
        long regulators = rows(study, line -> line.minRatio() != null);
        long sources = study.substations().stream()
                .filter(option -> option.minSourcePu() != null)
                .map(SubstationOption::bus)
                .distinct()
                .count();
        if (regulators + sources > 0) {
            lines.add(row("Regulators", "on %s and at %s", count(regulators, "line"), count(sources, "substation")));
        }
    }

    private static long rows(Study study, Predicate<Line> which) {
        return study.lines().stream().filter(which).count();
    }

    private static String days(Study study) {
        UncertaintySettings uncertainty = study.uncertainty();
        if (uncertainty.method() == UncertaintySettings.Method.DETERMINISTIC
                || uncertainty.method() == UncertaintySettings.Method.ROBUST) {
            return "";
        }
        if (!study.scenarios().isEmpty()) {
            return ", on " + count(study.scenarios().size(), "given scenario");
        }
        return ", on "
                + (study.history().isEmpty()
                        ? count(uncertainty.samples(), "sampled day")
                        : count(study.history().size(), "observed day")
                                + (study.servesEveryDay() ? ", each of which must be served" : ""));
    }

    private static void limitDays(Study study, List<String> lines) {
        long finer =
                study.limitDays().stream().filter(day -> day.minute() != null).count();
        long others = study.limitDays().size() - finer;
        List<String> kinds = new ArrayList<>();
        if (others > 0) {
            kinds.add(String.format(Locale.ROOT, "%,d with a gap or a clock change", others));
        }
        if (finer > 0) {
            kinds.add(String.format(Locale.ROOT, "%,d of readings shorter than a period", finer));
        }
        if (!kinds.isEmpty()) {
            lines.add(row("Limit days", "%s", String.join(" and ", kinds)));
        }
    }

    static String row(String label, String format, Object... values) {
        return String.format(Locale.ROOT, "  %-13s", label) + String.format(Locale.ROOT, format, values);
    }
}
