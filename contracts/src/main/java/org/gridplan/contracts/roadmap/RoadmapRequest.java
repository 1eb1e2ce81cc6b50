package org.gridplan.contracts.roadmap;

import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.gridplan.contracts.BadStudyException;
import org.gridplan.contracts.study.Study;

/**
 * Asks when to build. The discount rate, the gap and the time limit of the whole roadmap are those of its first stage.
 *
 * @param stages in the order of their years; each lasts until the next
 * @param lastYear to the end of which the last stage lasts
 */
public record RoadmapRequest(List<StageStudy> stages, int lastYear) {
    /** The study as it stands from a year on: with the loads that have come and the settings that hold. */
    public record StageStudy(int year, Study study) {}

    /** The roadmap of these studies by year. It ends in the last one's {@code economics.last_year}, or else with its own year. */
    public static RoadmapRequest of(SortedMap<Integer, Study> studies) {
        List<StageStudy> stages = studies.entrySet().stream()
                .map(stage -> new StageStudy(stage.getKey(), stage.getValue()))
                .toList();
        StageStudy last = stages.get(stages.size() - 1);
        return new RoadmapRequest(
                stages, Objects.requireNonNullElse(last.study().economics().lastYear(), last.year()));
    }

    /** The study of the first stage. */
    public Study first() {
        return stages.get(0).study();
    }

    /** The last year in which a stage holds. */
    public int endOf(int stage) {
        return stage + 1 < stages.size() ? stages.get(stage + 1).year() - 1 : lastYear;
    }

    /** What one unit of money in a year is worth in the first. */
    public double discount(int year) {
        return Math.pow(1 + first().economics().discountRate(), stages.get(0).year() - year);
    }

    /** The present value of one unit of money in each year of a stage. */
    public double weight(int stage) {
        return IntStream.rangeClosed(stages.get(stage).year(), endOf(stage))
                .mapToDouble(this::discount)
                .sum();
    }

    /** The same in each year from a stage on, which is 0 after the last. */
    public double weightFrom(int stage) {
        return IntStream.range(stage, stages.size()).mapToDouble(this::weight).sum();
    }

    /** The present value of an amount a year, which is given for each stage. */
    public double presentValue(IntToDoubleFunction yearly) {
        return IntStream.range(0, stages.size())
                .mapToDouble(stage -> weight(stage) * yearly.applyAsDouble(stage))
                .reduce(0, Double::sum);
    }

    /** Throws a {@link BadStudyException} unless there is a stage, and each lasts at least a year. */
    public void check() {
        if (stages.isEmpty()) {
            throw new BadStudyException("The study has no stages. Give its loads a year, or add the table stages.");
        }
        for (int stage = 0; stage < stages.size(); stage++) {
            int year = stages.get(stage).year();
            if (endOf(stage) < year) {
                throw new BadStudyException(
                        stage + 1 < stages.size()
                                ? "The stage after " + year
                                        + " is not in a later year. Give the stages in the order of their years."
                                : "economics.last_year is " + lastYear + ", before the stage of " + year
                                        + ". Set it to " + year + " or later.");
            }
        }
    }
}
