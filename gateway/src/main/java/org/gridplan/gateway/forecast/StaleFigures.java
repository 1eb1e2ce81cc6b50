package org.gridplan.gateway.forecast;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.gridplan.contracts.catalog.FiguresSet;
import org.gridplan.contracts.catalog.ForecastMark;
import org.gridplan.contracts.forecast.PassedOver;
import org.gridplan.gateway.catalog.FigureClocks;
import org.gridplan.studies.problems.Problem;
import org.jspecify.annotations.Nullable;

/** Sorts one forecast's figures into those that it sets and those that a forecast no older has set. */
final class StaleFigures {
    private static final int MAX_LISTED = 1000;

    private final FigureClocks clocks;
    private final ForecastMark mark;
    private final Instant issued;
    private final List<String> set = new ArrayList<>();
    private final List<PassedOver> passedOver = new ArrayList<>();
    private boolean takenBefore;

    StaleFigures(FigureClocks clocks, ForecastMark mark) {
        this.clocks = clocks;
        this.mark = mark;
        this.issued = Instant.parse(mark.issuedAt());
    }

    static boolean isSame(@Nullable ForecastMark known, ForecastMark mark) {
        return known != null
                && known.issuedAt().equals(mark.issuedAt())
                && known.fingerprint().equals(mark.fingerprint());
    }

    /** Whether the forecast may set a figure. Either answer is noted. */
    boolean claim(String figure) {
        ForecastMark clock = clocks.of(figure);
        if (clock == null || issued.isAfter(Instant.parse(clock.issuedAt()))) {
            set.add(figure);
            return true;
        }
        if (isSame(clock, mark)) {
            takenBefore = true;
        } else {
            passedOver.add(new PassedOver(figure, clock.issuedAt(), clock.id()));
        }
        return false;
    }

    /** Whether the forecast held figures, and may set none of them. */
    boolean isOvertaken() {
        return set.isEmpty() && (takenBefore || !passedOver.isEmpty());
    }

    boolean wasTakenBefore() {
        return takenBefore;
    }

    FiguresSet set() {
        return new FiguresSet(mark, List.copyOf(set));
    }

    List<PassedOver> passedOver() {
        return passedOver.stream().limit(MAX_LISTED).toList();
    }

    List<Problem> warnings() {
        if (passedOver.isEmpty()) {
            return List.of();
        }
        return List.of(new Problem(
                "forecast",
                0,
                "issued_at",
                mark.issuedAt(),
                "Passed over, as set by forecasts that are no older: "
                        + Figures.named(
                                passedOver.stream().map(PassedOver::figure).toList()) + ".",
                "To replace them, send them with a later issued_at."));
    }
}
