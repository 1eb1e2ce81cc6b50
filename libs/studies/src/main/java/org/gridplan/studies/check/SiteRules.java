package org.gridplan.studies.check;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.gridplan.contracts.study.ChargingSettings;
import org.gridplan.contracts.study.Roads;
import org.gridplan.contracts.study.Scheme;
import org.gridplan.contracts.study.StationSite;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.WindSite;
import org.gridplan.roads.Spacing;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.settings.Key;
import org.gridplan.studies.settings.Range;
import org.gridplan.studies.settings.Settings;
import org.gridplan.studies.settings.StudySettings;
import org.jspecify.annotations.Nullable;

/** The sites of wind units and stations, and that some scheme of stations exists. */
record SiteRules(Study study, Ids buses, Settings settings, Origins origins, Problems problems) {
    void check() {
        windSites();
        ChargingSettings charging = study.charging();
        if (charging == null) {
            withoutSection(TableName.STATION_SITES, study.stationSites(), "charging");
            withoutSection(TableName.SCHEMES, study.schemes(), "charging");
            return;
        }
        Ids sites = stationSites();
        if (study.schemes().isEmpty()) {
            count(charging);
        } else {
            schemes(sites, charging);
        }
        if (study.roads() == null && charging.minSpacingKm() > 0 && !settings.has("roads")) {
            settings.warn(
                    Key.MIN_SPACING, "Without roads there are no distances, so any sites may be chosen together.", "");
        }
    }

    private void withoutSection(TableName table, List<?> rows, String section) {
        if (!rows.isEmpty()) {
            problems.error(origins.in(
                    table, "", "The study has no '" + section + "' section for these.", "Add it, or remove them."));
        }
    }

    private void windSites() {
        if (study.wind() == null) {
            withoutSection(TableName.WIND_SITES, study.windSites(), "wind");
        } else if (study.windSites().isEmpty() && origins.isComplete(TableName.WIND_SITES)) {
            problems.warn(origins.in(TableName.WIND_SITES, "", "There are no sites, so no wind is built.", ""));
        }
        Ids sites = new Ids("site");
        for (int row = 0; row < study.windSites().size(); row++) {
            WindSite site = study.windSites().get(row);
            Origins.Spot spot = origins.at(TableName.WIND_SITES, row);
            GridRules.refer(buses, origins, spot, "bus", site.bus());
            sites.define(origins, TableName.WIND_SITES, row, "bus", site.bus());
            spot.require("max_units", site.maxUnits(), Range.NOT_NEGATIVE);
        }
    }

    private Ids stationSites() {
        Roads roads = study.roads();
        Ids nodes = roads == null ? null : Ids.of("node", roads.nodeIds());
        Ids sites = new Ids("site");
        for (int row = 0; row < study.stationSites().size(); row++) {
            StationSite site = study.stationSites().get(row);
            Origins.Spot spot = origins.at(TableName.STATION_SITES, row);
            GridRules.refer(buses, origins, spot, "bus", site.bus());
            sites.define(origins, TableName.STATION_SITES, row, "bus", site.bus());
            if (nodes != null) {
                nodes.refer(spot, "road_node", site.roadNode(), "the road network");
            }
            spot.require("fixed_cost", site.fixedCost(), Range.NOT_NEGATIVE);
            spot.require("cost_per_charger", site.costPerCharger(), Range.NOT_NEGATIVE);
        }
        return sites;
    }

    private void count(ChargingSettings charging) {
        int sites = study.stationSites().size();
        if (charging.stations() == 0 && StudySettings.of(study).hasFastCharging()) {
            settings.error(Key.STATIONS, "Fast charging needs a station.", "Give 1 or more, or set fast_share to 0.");
        } else if (!origins.isComplete(TableName.STATION_SITES) || !origins.isComplete(TableName.SCHEMES)) {
            return;
        } else if (charging.stations() > sites) {
            settings.error(
                    Key.STATIONS,
                    "There are only " + sites + " station sites, so no scheme exists.",
                    "Ask for fewer, or add sites.");
        }
        Spacing spacing = settings.isSound(Key.STATIONS) && charging.stations() > 1 ? spacing(charging) : null;
        if (spacing != null && spacing.rulesOut(charging.stations())) {
            settings.error(
                    Key.MIN_SPACING,
                    "This spacing leaves no scheme: no " + charging.stations()
                            + " sites are all this far apart by road.",
                    "Lower it, add sites, or set charging.stations to " + spacing.maxThatFit(charging.stations())
                            + ".");
        }
    }

    /** The conflicts between sites, or null where they cannot be known or there are none. */
    private @Nullable Spacing spacing(ChargingSettings charging) {
        Roads roads = study.roads();
        if (roads == null
                || charging.minSpacingKm() == 0
                || !settings.isSound(Key.MIN_SPACING)
                || !settings.isSound(Key.KM_PER_LENGTH_UNIT)) {
            return null;
        }
        Set<String> nodes = new HashSet<>(roads.nodeIds());
        return study.stationSites().stream().allMatch(site -> nodes.contains(site.roadNode()))
                ? Spacing.of(roads, study.stationSites(), charging.minSpacingKm())
                : null;
    }

    private void schemes(Ids sites, ChargingSettings charging) {
        Spacing spacing = spacing(charging);
        Ids names = new Ids("scheme");
        List<Integer> tooClose = new ArrayList<>();
        for (int row = 0; row < study.schemes().size(); row++) {
            Scheme scheme = study.schemes().get(row);
            Origins.Spot spot = origins.at(TableName.SCHEMES, row);
            names.define(origins, TableName.SCHEMES, row, "scheme", scheme.scheme());
            int size = scheme.stations().size();
            int[] members = members(scheme, row, sites);
            if (size == 0) {
                spot.error("scheme", scheme.scheme(), "The scheme has no stations.", "Give it some, or remove it.");
            } else if (size != charging.stations() && settings.isSound(Key.STATIONS)) {
                settings.warn(Key.STATIONS, "The schemes table has sets of another size, and is used as it is.", "");
            }
            if (spacing != null && conflicts(spacing, members)) {
                tooClose.add(row);
            }
        }
        if (!tooClose.isEmpty()) {
            origins.at(TableName.SCHEMES, tooClose.get(0))
                    .warn(
                            "scheme",
                            study.schemes().get(tooClose.get(0)).scheme(),
                            "Two sites are closer than min_spacing_km in " + tooClose.size()
                                    + " of the schemes, this one first.",
                            "They are considered all the same.");
        }
    }

    private int[] members(Scheme scheme, int row, Ids sites) {
        Set<String> seen = new LinkedHashSet<>();
        for (int at = 0; at < scheme.stations().size(); at++) {
            Scheme.Member member = scheme.stations().get(at);
            Origins.Spot spot = origins.at(TableName.SCHEMES, row, at);
            if (origins.isComplete(TableName.STATION_SITES)) {
                sites.refer(spot, "bus", member.bus(), "the station_sites table");
            }
            if (!seen.add(member.bus())) {
                spot.error("bus", member.bus(), "The scheme has this site twice.", "Keep one.");
            }
            spot.require("chargers", member.chargers(), Range.POSITIVE);
        }
        return seen.stream().mapToInt(sites::find).filter(site -> site >= 0).toArray();
    }

    private static boolean conflicts(Spacing spacing, int[] sites) {
        for (int one = 0; one < sites.length; one++) {
            for (int other = 0; other < one; other++) {
                if (spacing.conflict(sites[one], sites[other])) {
                    return true;
                }
            }
        }
        return false;
    }
}
