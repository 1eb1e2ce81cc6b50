package org.gridplan.planning.roadmap;

import java.util.Comparator;
import org.gridplan.contracts.plan.BuiltDevice;
import org.gridplan.contracts.study.Decision;

/** Something of which a plan builds a whole number, named as in a {@link Decision}. */
record Asset(Decision.Kind kind, String element, String choice) implements Comparable<Asset> {
    private static final Comparator<Asset> ORDER =
            Comparator.comparing(Asset::kind).thenComparing(Asset::element).thenComparing(Asset::choice);

    static Asset of(Decision.Kind kind, String element) {
        return new Asset(kind, element, "");
    }

    static Asset of(Decision decision) {
        return new Asset(decision.kind(), decision.element(), decision.choice());
    }

    static Asset of(BuiltDevice device) {
        return new Asset(Decision.Kind.DEVICE, device.line(), Decision.choiceOf(device.end(), device.device()));
    }

    /** The station at this asset's bus. */
    Asset station() {
        return of(Decision.Kind.STATION, element);
    }

    @Override
    public int compareTo(Asset other) {
        return ORDER.compare(this, other);
    }
}
