package org.gridplan.cli.study;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.gridplan.contracts.study.Decision;
import org.gridplan.contracts.study.Generator;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.Profiles;
import org.gridplan.contracts.study.ReliabilitySettings;
import org.gridplan.contracts.study.Study;
import org.gridplan.studies.check.StudyPeriod;
import org.gridplan.studies.problems.Problem;

/** Warns of what a study holds or offers that, as it stands, can do nothing for a plan. */
final class IdleParts {
    private IdleParts() {}

    static Stream<Problem> of(Study study) {
        List<Problem> warnings = new ArrayList<>();
        generators(study, warnings);
        if (study.profiles().periods() == 1 && !study.storage().isEmpty()) {
            warnings.add(new Problem(
                    "storage",
                    0,
                    "",
                    "",
                    "The day has one period, so a battery has no energy to move.",
                    "Give the profiles a row for each hour."));
        }
        outages(study, warnings);
        return warnings.stream();
    }

    private static void generators(Study study, List<Problem> warnings) {
        Collection<Profiles> days = StudyPeriod.days(study).values();
        study.generators().stream()
                .filter(unit -> unit.unitKw() > 0)
                .map(Generator::profile)
                .filter(Objects::nonNull)
                .distinct()
                .filter(series -> ResourceSummary.range(days, series).getMax() == 0)
                .forEach(series -> warnings.add(new Problem(
                        "generators",
                        0,
                        "profile",
                        series,
                        "This series is always 0, so its generators give nothing.",
                        "Give it their output, as a share of their size.")));
        study.generators().stream()
                .filter(unit -> unit.unitKw() > 0
                        && unit.profile() == null
                        && unit.kind().matches("(?i)pv|.*(solar|wind).*"))
                .findFirst()
                .ifPresent(unit -> warnings.add(new Problem(
                        "generators",
                        0,
                        "profile",
                        "",
                        "Generator '" + unit.generator() + "' is of the kind '" + unit.kind()
                                + "' and has no series, so it offers its full size day and night.",
                        "Name a column of the profiles or the history.")));
    }

    private static void outages(Study study, List<Problem> warnings) {
        ReliabilitySettings reliability = study.reliability();
        boolean fails = study.allLines().stream().anyMatch(line -> line.failuresPerYear() > 0)
                || study.buses().stream().anyMatch(bus -> bus.failuresPerYear() > 0);
        boolean counted =
                reliability.method() != ReliabilitySettings.Method.NONE || reliability.maxSaidiHours() != null;
        if (!fails && (reliability.usesTies() || !study.deviceOptions().isEmpty())) {
            warnings.add(new Problem(
                    "lines",
                    0,
                    "failures_per_year",
                    "",
                    "Nothing ever fails, so no tie or device is worth anything.",
                    "Give the lines their failure rates."));
        } else if (!counted
                && study.deviceOptions().size()
                        > study.decisions().stream()
                                .filter(rule -> rule.kind() == Decision.Kind.DEVICE)
                                .count()) {
            warnings.add(new Problem(
                    "study.yaml",
                    0,
                    "reliability.method",
                    "none",
                    "Outages cost nothing, so no device is built unless it is forced.",
                    "Set it to exact, and give reliability.cost_per_kwh."));
        }
        if (reliability.usesTies()
                && ResourceSummary.ties(study, Line.Status.OPEN) + ResourceSummary.ties(study, Line.Status.CANDIDATE)
                        == 0) {
            warnings.add(new Problem(
                    "study.yaml",
                    0,
                    "reliability.restoration",
                    "ties",
                    "No line is open or on offer, so there is no tie.",
                    "Add the ties to the lines, as open or candidate."));
        }
    }
}
