package org.gridplan.gateway.catalog;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gridplan.contracts.catalog.CatalogEntry;
import org.gridplan.contracts.catalog.FiguresSet;
import org.gridplan.contracts.catalog.ForecastMark;
import org.jspecify.annotations.Nullable;

/** The forecast that last set each figure of one study. It is not thread-safe. */
public final class FigureClocks {
    private final Map<String, ForecastMark> byFigure = new HashMap<>();

    /** The last forecast whose entry does not say which figures it set, and so counts for all. */
    private @Nullable ForecastMark ofAll;

    public @Nullable ForecastMark of(String figure) {
        return byFigure.getOrDefault(figure, ofAll);
    }

    public boolean isEmpty() {
        return byFigure.isEmpty() && ofAll == null;
    }

    /** The figures that are known by name to have been set. */
    public Set<String> figures() {
        return Collections.unmodifiableSet(byFigure.keySet());
    }

    public void take(CatalogEntry.ForecastTaken taken) {
        FiguresSet set = taken.set();
        if (set == null) {
            byFigure.clear();
            ofAll = taken.forecast();
        } else {
            set.figures().forEach(figure -> byFigure.put(figure, set.by()));
        }
    }

    public void keepOnly(List<String> figures) {
        byFigure.keySet().retainAll(new HashSet<>(figures));
        ofAll = null;
    }

    public FigureClocks copy() {
        FigureClocks copy = new FigureClocks();
        copy.byFigure.putAll(byFigure);
        copy.ofAll = ofAll;
        return copy;
    }
}
