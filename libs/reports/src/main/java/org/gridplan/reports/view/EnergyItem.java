package org.gridplan.reports.view;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.gridplan.contracts.plan.PlanResult.Energy;
import org.gridplan.contracts.study.Study;
import org.gridplan.reports.html.Blocks;
import org.gridplan.reports.html.Element;
import org.gridplan.reports.table.Format;

/** The energies of a year. */
public enum EnergyItem {
    PURCHASED("Energy bought"),
    LOSSES("Losses"),
    GENERATED("Generated"),
    CURTAILED("Generation not used"),
    DISCHARGED("From storage"),
    WIND_CURTAILED("Curtailed wind"),
    UNSERVED_CHARGING("Unserved charging");

    private final String heading;

    EnergyItem(String heading) {
        this.heading = heading;
    }

    /** The items, less those of the optional tables that a study lacks. */
    public static List<EnergyItem> listedFor(Study study) {
        return listed(!study.generators().isEmpty(), !study.storage().isEmpty(), study.wind() != null);
    }

    /** The same as far as the figures tell it. */
    public static List<EnergyItem> listedFor(Energy kwh) {
        return listed(kwh.generated() + kwh.curtailed() > 0, kwh.discharged() > 0, kwh.windCurtailed() > 0);
    }

    private static List<EnergyItem> listed(boolean generators, boolean storage, boolean wind) {
        return Arrays.stream(values())
                .filter(item -> switch (item) {
                    case GENERATED, CURTAILED -> generators;
                    case DISCHARGED -> storage;
                    case WIND_CURTAILED -> wind || !generators;
                    case PURCHASED, LOSSES, UNSERVED_CHARGING -> true;
                })
                .toList();
    }

    /** Its name within {@code energy_kwh}. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String heading() {
        return heading;
    }

    public double of(Energy kwh) {
        return switch (this) {
            case PURCHASED -> kwh.purchased();
            case LOSSES -> kwh.losses();
            case GENERATED -> kwh.generated();
            case CURTAILED -> kwh.curtailed();
            case DISCHARGED -> kwh.discharged();
            case WIND_CURTAILED -> kwh.windCurtailed();
            case UNSERVED_CHARGING -> kwh.unservedCharging();
        };
    }

    public static Element tiles(List<EnergyItem> items, Energy kwh) {
        return Blocks.tiles(items.stream()
                .map(item -> Blocks.tile(
                        "energy_kwh." + item.key(), item.heading, Format.WHOLE.of(item.of(kwh)), "kWh a year"))
                .toArray(Element[]::new));
    }
}
