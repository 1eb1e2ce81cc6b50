package org.gridplan.studies;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.gridplan.contracts.study.Load;
import org.gridplan.contracts.study.Stage;
import org.gridplan.contracts.study.Study;
import org.gridplan.studies.check.SizeRules;
import org.gridplan.studies.check.TableName;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.problems.StudyException;
import org.gridplan.studies.problems.StudyLimits;
import org.gridplan.studies.settings.Key;

/** Turns a study into one for each stage of its roadmap. */
public final class StageStudies {
    private static final String STAGES = TableName.STAGES.title();

    private StageStudies() {}

    public static SortedMap<Integer, Study> of(Study study) {
        return of(study, StudyLimits.LOCAL);
    }

    /**
     * A checked study for each year that {@code loads} or {@code stages} names. It has the loads whose year has come, the
     * settings that hold by then, all the decisions, its own warnings among its notes, and no stages.
     *
     * @throws StudyException if the study has no stages, ends before the last one, or has an error in any of them
     */
    public static SortedMap<Integer, Study> of(Study study, StudyLimits limits) {
        Study whole = StudyChecks.check(study, limits).study();
        NavigableSet<Integer> years = years(whole);
        Study unstaged = whole.withStages(List.of());
        Problems problems = new Problems();
        SortedMap<Integer, Study> studies = new TreeMap<>();
        List<String> overrides = new ArrayList<>();
        Map<String, Integer> rowOfKey = new HashMap<>();
        for (int year : years) {
            for (int row = 0; row < whole.stages().size(); row++) {
                Stage stage = whole.stages().get(row);
                for (String path : stage.year() == year ? stage.settings().keySet() : Set.<String>of()) {
                    overrides.add(path + "=" + stage.settings().get(path));
                    rowOfKey.put(Objects.requireNonNull(Key.typed(path)).path(), row + 1);
                }
            }
            List<Load> come = whole.loads().stream()
                    .filter(load -> load.year() == null || load.year() <= year)
                    .toList();
            try {
                studies.put(
                        year,
                        Overrides.apply(unstaged.withLoads(come), overrides, limits)
                                .noted());
            } catch (StudyException e) {
                e.problems().forEach(problem -> problems.error(inStage(problem, year, rowOfKey)));
                break;
            }
        }
        for (Study source : List.of(whole, studies.getOrDefault(years.last(), whole))) {
            Integer last = source.economics().lastYear();
            if (last != null && last < years.last()) {
                problems.error(new Problem(
                        "study.yaml",
                        0,
                        Key.LAST_YEAR.path(),
                        last.toString(),
                        "The roadmap would end before its last stage, " + years.last() + ".",
                        "Give that year or a later one."));
            }
        }
        problems.throwIfAny();
        return Collections.unmodifiableSortedMap(studies);
    }

    /** Those of a study's overrides that still hold in a year, since no stage has set their key by then. */
    public static List<String> overridesIn(int year, Study study, List<String> overrides) {
        List<Key> staged = study.stages().stream()
                .filter(stage -> stage.year() <= year)
                .flatMap(stage -> stage.settings().keySet().stream())
                .map(path -> Objects.requireNonNull(Key.typed(path)))
                .toList();
        return overrides.stream()
                .filter(override -> !staged.contains(Key.typed(override.split("=", 2)[0].strip())))
                .toList();
    }

    private static NavigableSet<Integer> years(Study study) {
        NavigableSet<Integer> years = new TreeSet<>();
        study.stages().forEach(stage -> years.add(stage.year()));
        study.loads().stream().map(Load::year).filter(Objects::nonNull).forEach(years::add);
        if (years.isEmpty()) {
            throw new StudyException(
                    new Problem(
                            STAGES,
                            0,
                            "year",
                            "",
                            "The study has no stages, so there is no roadmap to make.",
                            "Give the rows of the loads table a year, or add a stages table with a year and the keys that change then."));
        }
        if (years.size() > SizeRules.MAX_STAGES) {
            Problems problems = new Problems();
            problems.overLimit(new Problem(
                    STAGES,
                    0,
                    "year",
                    "",
                    "The loads and stages name " + years.size() + " years, and the limit is " + SizeRules.MAX_STAGES
                            + ".",
                    "Use fewer."));
            problems.throwIfAny();
        }
        return years;
    }

    /** Places a problem with a key at the row of stages that last set it. */
    private static Problem inStage(Problem problem, int year, Map<String, Integer> rowOfKey) {
        Integer row = rowOfKey.get(problem.column());
        return new Problem(
                row == null ? problem.file() : STAGES,
                row == null ? problem.row() : row,
                problem.column(),
                problem.value(),
                "In the stage of " + year + ": " + problem.message(),
                problem.remedy());
    }
}
