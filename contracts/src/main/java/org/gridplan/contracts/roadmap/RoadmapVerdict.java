package org.gridplan.contracts.roadmap;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.gridplan.contracts.plan.Verdict;
import org.gridplan.contracts.roadmap.RoadmapResult.StagePlan;

/** The words in which every view of a roadmap says whether it is safe to build, from the verdicts of its stages. */
record RoadmapVerdict(RoadmapResult result) {
    String text() {
        return result.stages().isEmpty()
                ? "There is no roadmap."
                : soundness() + forgone(Verdict::unservedCharging) + forgone(Verdict::curtailment);
    }

    private String soundness() {
        List<StagePlan> unsound =
                result.stages().stream().filter(stage -> !stage.sound()).toList();
        if (unsound.isEmpty()) {
            return "Sound: an exact AC power flow keeps every limit in every period of every stage.";
        }
        return "NOT SOUND: do not build on this roadmap. It fails in " + years(unsound) + ". "
                + (unsound.size() == 1 ? "" : "In " + unsound.get(0).year() + ": ")
                + new Verdict(unsound.get(0).plan()).fault();
    }

    /** The stage that goes without most of an energy, and the others that go without some. */
    private String forgone(Function<Verdict, Verdict.Forgone> energy) {
        Function<StagePlan, Verdict.Forgone> ofStage = energy.compose(stage -> new Verdict(stage.plan()));
        List<StagePlan> some = result.stages().stream()
                .filter(stage -> !ofStage.apply(stage).sentence().isEmpty())
                .toList();
        if (some.isEmpty()) {
            return "";
        }
        StagePlan worst = Collections.max(
                some, Comparator.comparingDouble(stage -> ofStage.apply(stage).kwh()));
        List<StagePlan> others =
                some.stream().filter(stage -> stage.year() != worst.year()).toList();
        return " In " + worst.year() + ": " + ofStage.apply(worst).sentence()
                + (others.isEmpty() ? "" : " So it does, by no more, in " + years(others) + ".");
    }

    private static String years(List<StagePlan> stages) {
        return stages.stream().map(stage -> Integer.toString(stage.year())).collect(Collectors.joining(", "));
    }
}
