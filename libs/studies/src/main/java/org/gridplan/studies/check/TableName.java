package org.gridplan.studies.check;

import java.util.List;
import java.util.Locale;

/** The tables of a study, with the columns that each may have. */
public enum TableName {
    BUSES("bus p_kw q_kvar area customers x y max_piles base_kv min_pu max_pu shunt_kw shunt_kvar name"
            + " profile failures_per_year repair_hours outage_cost_per_kwh"),
    LINES("line from to status length_km r_ohm x_ohm max_a cost failures_per_year switch max_kw max_kvar charging_kvar"
            + " name type upgrades parallel rating_kva uk_percent ukr_percent ratio min_ratio max_ratio"
            + " max_kva r_ohm_per_km x_ohm_per_km cost_per_km failures_per_km_year charging_kvar_per_km"
            + " device_from device_to repair_hours no_load_kw"),
    LINE_TYPES("type r_ohm_per_km x_ohm_per_km max_a cost_per_km failures_per_km_year charging_kvar_per_km kv"),
    TRANSFORMER_TYPES("type high_kv low_kv phases rating_kva uk_percent ukr_percent no_load_kw cost"),
    LOADS("load bus p_kw q_kvar profile year"),
    STAGES("year"),
    SUBSTATIONS("bus option capacity_kw capacity_kvar cost export_kw source_pu min_source_pu max_source_pu"),
    STATION_SITES("bus road_node fixed_cost cost_per_charger"),
    WIND_SITES("bus max_units"),
    PROFILES("hour load wind fast_charging"),
    SCHEMES("scheme bus chargers"),
    SCENARIOS("scenario probability hour wind charging"),
    HISTORY("day hour wind charging"),
    LIMIT_DAYS("day minute hour wind charging"),
    GENERATORS("generator bus kind profile unit_kw max_units unit_cost existing_units power_factor unit_min_kvar"
            + " unit_max_kvar life_years cost_per_kwh curtailment_per_kwh"),
    STORAGE("storage bus unit_kw unit_kwh efficiency max_units unit_cost existing_units life_years cost_per_kwh"),
    DEVICE_OPTIONS("line end device cost"),
    DECISIONS("kind element choice build min max"),
    RESULT_NOTES("note");

    private final String columns;

    TableName(String columns) {
        this.columns = columns;
    }

    /** The name of the table's sheet, and of its file without the extension. */
    public String title() {
        return name().toLowerCase(Locale.ROOT);
    }

    public List<String> columns() {
        return List.of(columns.split(" "));
    }
}
