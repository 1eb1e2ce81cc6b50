package org.gridplan.reports.view;

import java.util.List;
import java.util.stream.Collectors;
import org.gridplan.contracts.study.Decision;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.text.Words;
import org.gridplan.reports.table.Format;
import org.gridplan.reports.table.Table;
import org.gridplan.reports.words.Labels;

/** What a study forces and forbids, in words. */
public record DecisionSentences(Study study, Labels labels) {
    private static final int MAX_NAMED = 4;

    /** As in "Line 3-4: must be built; wind units at bus 7: at most 2." Empty where there are no rules. */
    public String sentence() {
        List<Decision> rules = study.decisions();
        return rules.isEmpty()
                ? ""
                : Words.capitalised(rules.stream()
                                .limit(MAX_NAMED)
                                .map(rule -> what(rule) + ": " + demand(rule))
                                .collect(Collectors.joining("; ")))
                        + (rules.size() > MAX_NAMED
                                ? "; and " + Format.WHOLE.of(rules.size() - MAX_NAMED) + " more."
                                : ".");
    }

    public Table<Decision> table(List<Decision> rules) {
        return new Table<>("Forced and forbidden", rules)
                .text("what", "What", rule -> Words.capitalised(what(rule)))
                .text("rule", "The study's rule", DecisionSentences::demand);
    }

    private String what(Decision rule) {
        String bus = " at bus " + labels.bus(rule.element());
        return switch (rule.kind()) {
            case LINE -> labels.line(rule.element());
            case OPTION -> "substation option " + rule.choice() + bus;
            case STATION -> "station" + bus;
            case CHARGERS -> "chargers" + bus;
            case WIND -> "wind units" + bus;
            case PILES -> "piles" + bus;
            case GENERATOR -> "new units of generator " + rule.element();
            case STORAGE -> "new units of storage " + rule.element();
            case DEVICE ->
                "device on " + labels.line(rule.element()) + " ("
                        + rule.choice().replaceFirst(" ", " end, ") + ")";
        };
    }

    private static String demand(Decision rule) {
        Integer max = rule.most();
        String min = Format.WHOLE.of(rule.least());
        if (max != null && max == 0) {
            return "must not be built";
        }
        return switch (rule.kind()) {
            case LINE, OPTION, STATION, DEVICE -> rule.least() > 0 ? "must be built" : "may be built";
            case CHARGERS, WIND, PILES, GENERATOR, STORAGE ->
                max == null
                        ? "at least " + min
                        : max == rule.least()
                                ? "exactly " + min
                                : (rule.least() == 0 ? "at most " : min + " to ") + Format.WHOLE.of(max);
        };
    }
}
