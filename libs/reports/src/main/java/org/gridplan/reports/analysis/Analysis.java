package org.gridplan.reports.analysis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.gridplan.contracts.plan.Evaluation;
import org.gridplan.contracts.plan.EvaluationRequest;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.text.Words;
import org.gridplan.reports.words.Wording;
import org.jspecify.annotations.Nullable;

/**
 * Several plans of one study, side by side.
 *
 * @param study any of the variants' studies, for its name and currency
 */
public record Analysis(Kind kind, Study study, List<Outcome> outcomes) {

    /** What is asked. It names the files, and the folder of each plan. */
    public enum Kind {
        COMPARE("case-"),
        SWEEP("point-");

        private final String folderPrefix;

        Kind(String folderPrefix) {
            this.folderPrefix = folderPrefix;
        }

        /** The id of the variant with this number, from 1. */
        public String id(int number) {
            return folderPrefix + number;
        }

        public String file(String extension) {
            return Wording.keyword(this) + "." + extension;
        }
    }

    public List<VariantRow> rows() {
        return outcomes.stream().map(VariantRow::of).toList();
    }

    /** The outcomes that have a plan. */
    public List<Outcome.Searched> planned() {
        return outcomes.stream()
                .filter(Outcome.Searched.class::isInstance)
                .map(Outcome.Searched.class::cast)
                .filter(outcome -> outcome.result().plan() != null)
                .toList();
    }

    /** Reads something of the outcome that a row stands for, or null where that has no plan. */
    <T> Function<VariantRow, @Nullable T> byRow(Function<Outcome.Searched, ? extends T> figure) {
        Map<String, T> figures = new HashMap<>();
        planned().forEach(outcome -> figures.put(outcome.variant().id(), figure.apply(outcome)));
        return row -> figures.get(row.id());
    }

    /** Where the days come from that the plans are run on. */
    EvaluationRequest.Source source() {
        return planned().stream()
                .map(Outcome.Searched::evaluation)
                .filter(Objects::nonNull)
                .map(Evaluation::source)
                .findFirst()
                .orElse(EvaluationRequest.Source.SAMPLED);
    }

    /** What those days are called. */
    String days() {
        return switch (source()) {
            case SAMPLED -> "fresh days";
            case HISTORY -> "the history";
            case SCENARIOS -> "the scenarios";
        };
    }

    /** As in "100 fresh days" and "365 days of history". */
    String days(int count) {
        return switch (source()) {
            case SAMPLED -> Words.count(count, "fresh day");
            case HISTORY -> Words.count(count, "day") + " of history";
            case SCENARIOS -> Words.count(count, "scenario");
        };
    }

    /** The keys that are varied. */
    List<String> keys() {
        return List.copyOf(outcomes.get(0).variant().settings().keySet());
    }

    /** The answer in a sentence or two. */
    public String finding() {
        if (planned().isEmpty()) {
            return "There is no plan to show.";
        }
        List<String> unsound =
                unsound().stream().map(outcome -> outcome.variant().label()).toList();
        return (unsound.isEmpty() ? "" : "NOT SOUND, so no basis for a comparison: " + Words.some(unsound) + ". ")
                + (kind == Kind.COMPARE ? ComparisonPage.finding(this) : SweepPage.finding(this));
    }

    /** The outcomes whose plan breaks a limit. */
    public List<Outcome.Searched> unsound() {
        return planned().stream().filter(outcome -> !outcome.result().sound()).toList();
    }

    /** The verdicts, the messages and the notes. Each is given once, with the rows that it is about unless that is all of them. */
    public List<String> remarks() {
        Map<String, List<String>> labels = new LinkedHashMap<>();
        List<VariantRow> rows = rows();
        Stream.<Function<VariantRow, List<String>>>of(
                        row -> row.verdict() == null ? List.of() : List.of(row.verdict()),
                        row -> List.of(row.message()),
                        VariantRow::notes)
                .forEach(texts -> rows.forEach(row -> texts.apply(row)
                        .forEach(text -> labels.computeIfAbsent(text, first -> new ArrayList<>())
                                .add(row.label()))));
        labels.remove("");
        return labels.entrySet().stream()
                .map(remark -> (rows.size() > 1 && remark.getValue().size() == rows.size()
                                ? "All"
                                : String.join("; ", remark.getValue()))
                        + ": " + remark.getKey())
                .toList();
    }
}
