package org.gridplan.gateway.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.contracts.catalog.AcceptedRun;
import org.gridplan.contracts.catalog.CatalogEntry;
import org.gridplan.contracts.catalog.ForecastMark;
import org.gridplan.contracts.catalog.Place;
import org.gridplan.contracts.catalog.StoredVersion;
import org.gridplan.contracts.plan.Bounds;
import org.gridplan.contracts.plan.PlanStatus;
import org.gridplan.gateway.Samples;
import org.gridplan.gateway.api.RunView;
import org.junit.jupiter.api.Test;

final class CatalogTest {
    private static final Place CONTENT = new Place("f", 0, 0);

    private static CatalogEntry version(int number) {
        return new CatalogEntry.VersionStored(
                CatalogStamps.version("s", number, Samples.STUDY, CONTENT, null, null), List.of());
    }

    private static CatalogEntry run(String id) {
        return new CatalogEntry.RunAccepted(
                new AcceptedRun(
                        id,
                        AcceptedRun.Kind.PLAN,
                        "s",
                        1,
                        List.of(),
                        CatalogStamps.now(),
                        "",
                        CONTENT,
                        null,
                        null,
                        null,
                        null,
                        false),
                null,
                null);
    }

    @Test
    void repeatsAtAnyLaterPlaceInTheLogChangeNothingAndOnlyTheNewestAreKept() {
        Random random = new Random(3);
        Catalog catalog = new Catalog(3);
        for (int number = 1; number <= 50; number++) {
            catalog.apply(version(number));
            catalog.apply(run("p" + number));
            catalog.apply(version(1 + random.nextInt(number)));
            catalog.apply(run("p" + Math.max(1, number - random.nextInt(3))));
        }

        assertThat(catalog.studies().versions("s"))
                .extracting(StoredVersion::version)
                .containsExactly(50, 49, 48, 47);
        assertThat(catalog.runs().select(run -> true))
                .extracting(run -> run.accepted().planId())
                .containsExactly("p50", "p49", "p48");
        assertThat(catalog.runs().undispatched()).hasSize(3);
    }

    @Test
    void aLateFollowerOfALongRunGetsABoundedHistoryFromFirstToLast() {
        Catalog catalog = new Catalog(3);
        catalog.apply(run("p"));
        IntStream.rangeClosed(1, 5000).forEach(second -> catalog.runs().progress("p", Samples.bounds(second, 1, 2)));

        List<Double> seconds = new ArrayList<>();
        assertThat(catalog.runs().follow("p", bounds -> seconds.add(bounds.seconds())))
                .isNotDone();

        assertThat(seconds)
                .hasSizeLessThanOrEqualTo(256)
                .isSorted()
                .startsWith(1.0)
                .endsWith(5000.0);
    }

    @Test
    void boundsNeverGoBackwardOrBlankAndEndAsTheResultsWhicheverTopicIsReadFirst() {
        List<Bounds> reported = List.of(
                new Bounds(Bounds.Stage.SIZING, 10, 80.0, 120.0, 1 / 3.0, 3, 9),
                new Bounds(Bounds.Stage.TRAFFIC, 0, null, null, null, 0, 0),
                new Bounds(Bounds.Stage.SIZING, 4, 50.0, 100.0, 0.5, 1, 2));
        RunOutcome ending =
                RunOutcome.of(Instant.EPOCH, CONTENT, Samples.result(PlanStatus.CANCELLED, 95, List.of(), Map.of()));
        Catalog catalog = new Catalog(3);
        RunIndex runs = catalog.runs();
        Stream.of("live", "replayed", "failed").forEach(id -> catalog.apply(run(id)));
        List<Bounds> served = new ArrayList<>();
        assertThat(runs.follow("live", served::add)).isNotDone();

        runs.end("replayed", ending);
        Stream.of("live", "replayed", "failed").forEach(id -> reported.forEach(bounds -> runs.progress(id, bounds)));
        runs.end("live", ending);
        runs.end("failed", RunOutcome.of(Instant.EPOCH, new RunView.Failure("", false)));

        Bounds best = new Bounds(Bounds.Stage.SIZING, 10, 80.0, 100.0, 0.2, 3, 9);
        Bounds results = new Bounds(Bounds.Stage.SIZING, 10, 95.0, 95.0, 0.0, 3, 9);
        assertThat(served).containsExactly(reported.get(0), best);
        assertThat(runs.select(run -> true)).map(run -> run.view().bounds()).containsExactly(best, results, results);
    }

    @Test
    void aDeletionIsVoidIfTheStudyHasMovedOnAndVoidsWhatComesAfterIt() {
        Catalog catalog = new Catalog(3);
        catalog.apply(version(1));
        catalog.apply(run("seen"));
        catalog.apply(run("unseen"));
        catalog.apply(new CatalogEntry.StudyDeleted("s", 1, "seen", "", null));
        catalog.apply(version(2));
        catalog.apply(new CatalogEntry.StudyDeleted("s", 1, "unseen", "", null));
        assertThat(catalog.runs().unfinished()).isEqualTo(2);

        catalog.apply(new CatalogEntry.StudyDeleted("s", 2, "unseen", "", null));
        catalog.apply(run("late"));
        ForecastMark mark = new ForecastMark(CatalogStamps.now(), null, "f");
        catalog.apply(new CatalogEntry.ForecastTaken(
                "s", 2, mark, CatalogStamps.version("s", 3, Samples.STUDY, CONTENT, mark, null), null, null));

        assertThat(catalog.studies().size()).isZero();
        assertThat(catalog.runs().select(run -> true)).isEmpty();
        assertThat(catalog.references().placeOf(CONTENT.key())).isNull();
        assertThat(catalog.studies().nextVersion("s"))
                .as("as a gateway that knows no deletions counts")
                .isEqualTo(4);
    }
}
