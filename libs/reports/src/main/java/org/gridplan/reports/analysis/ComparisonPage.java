package org.gridplan.reports.analysis;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.gridplan.contracts.plan.Evaluation;
import org.gridplan.contracts.text.Words;
import org.gridplan.reports.table.Format;

/** The page that sets planning methods side by side. */
final class ComparisonPage {
    private ComparisonPage() {}

    static String html(Analysis analysis) {
        List<String> names = IntStream.range(0, analysis.outcomes().size())
                .mapToObj(ComparisonPage::name)
                .toList();
        AnalysisSections sections = new AnalysisSections(analysis, "Comparison of methods", names);
        if (!analysis.planned().isEmpty()) {
            Outcome.Searched first = analysis.planned().get(0);
            sections.freshDays();
            sections.builds();
            sections.maps(
                    "Lines, substations, stations, generators and storage that differ from those of “"
                            + first.variant().label() + "” are marked in red.",
                    outcome -> first);
            sections.costs();
        }
        sections.reports();
        return sections.page().html();
    }

    /** Each method minimises something else, so only the fresh days can rank the cases. */
    static String finding(Analysis analysis) {
        List<VariantRow> ranked = analysis.rows().stream()
                .filter(row -> row.freshDays() != null)
                .sorted(Comparator.comparingDouble(row -> days(row).meanCost()))
                .toList();
        if (ranked.size() < 2) {
            return "Each case minimises its own objective, so their costs do not rank them. Too few were run on fresh"
                    + " days to do that.";
        }
        VariantRow best = ranked.get(0);
        VariantRow dearest = ranked.get(ranked.size() - 1);
        double excess = days(dearest).meanCost() - days(best).meanCost();
        String currency = analysis.study().currency();
        String start = "On the same " + analysis.days(days(best).days()) + ", with outages priced, ";
        String cost = Format.AMOUNT.of(days(best).meanCost()) + " " + (currency + " a year").strip();
        String ranking = excess < 0.005
                ? "every plan costs " + cost + "."
                : "“" + best.label() + "” costs least: " + cost + ". “" + dearest.label() + "” costs most, "
                        + Format.AMOUNT.of(excess) + " " + currency + " ("
                        + Format.FINE_PERCENT.of(excess / days(best).meanCost()) + ") more.";
        long falling = ranked.stream()
                .filter(row -> days(row).firmShortfallHoursPerYear() > 0)
                .count();
        return start
                + ranking
                + (excess < 0.005 ? "" : nearTies(analysis, best))
                + (falling == 0
                        ? " Every plan serves its firm load in every hour."
                        : " In some hours, " + Words.count(falling, "plan")
                                + " cannot serve the firm load, which these costs do not price.");
    }

    private static String nearTies(Analysis analysis, VariantRow best) {
        List<Outcome.Searched> cases = analysis.planned().stream()
                .filter(outcome -> outcome.evaluation() != null)
                .toList();
        Outcome.Searched cheapest = cases.stream()
                .filter(outcome -> outcome.variant().id().equals(best.id()))
                .findFirst()
                .orElseThrow();
        List<String> close = cases.stream()
                .filter(outcome -> !outcome.variant().equals(cheapest.variant()) && tooCloseToRank(outcome, cheapest))
                .map(outcome -> name(analysis.outcomes().indexOf(outcome)))
                .toList();
        return close.isEmpty()
                ? ""
                : " Given the gaps and the draw of days, the cheapest is not clearly ahead of "
                        + String.join(", ", close) + ".";
    }

    /** Whether the mean of the day-by-day differences lies within two of its standard errors plus the search's gap. */
    private static boolean tooCloseToRank(Outcome.Searched dearer, Outcome.Searched cheaper) {
        Evaluation a = Objects.requireNonNull(dearer.evaluation());
        Evaluation b = Objects.requireNonNull(cheaper.evaluation());
        int days = a.days().size();
        double mean = a.meanCost() - b.meanCost();
        double squares = IntStream.range(0, days)
                .mapToDouble(day ->
                        Math.pow(a.days().get(day).cost() - b.days().get(day).cost() - mean, 2))
                .sum();
        double gap = Objects.requireNonNullElse(dearer.result().gap(), 0.0);
        return days < 2 || mean <= 2 * Math.sqrt(squares / (days - 1) / days) + gap * Math.abs(a.meanCost());
    }

    private static String name(int place) {
        return "Case " + (place + 1);
    }

    private static VariantRow.FreshDays days(VariantRow row) {
        return Objects.requireNonNull(row.freshDays());
    }
}
