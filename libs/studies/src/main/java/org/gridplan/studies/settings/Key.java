package org.gridplan.studies.settings;

import static org.gridplan.studies.settings.Range.BELOW_ONE;
import static org.gridplan.studies.settings.Range.DAYS;
import static org.gridplan.studies.settings.Range.FACTOR;
import static org.gridplan.studies.settings.Range.NOT_NEGATIVE;
import static org.gridplan.studies.settings.Range.PER_UNIT;
import static org.gridplan.studies.settings.Range.POSITIVE;
import static org.gridplan.studies.settings.Range.SHARE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gridplan.studies.text.Names;
import org.jspecify.annotations.Nullable;

/** Every key of study.yaml, with the range of its number and its default. */
public enum Key {
    FORMAT("format", POSITIVE, "1"),
    NAME("name"),
    CURRENCY("currency"),
    ENCODING("encoding"),
    TIME_ZONE("time_zone"),
    DATE_ORDER("date_order"),
    FREQUENCY("frequency_hz"),

    DISCOUNT_RATE("economics.discount_rate", BELOW_ONE, "0.08"),
    DAYS_PER_YEAR("economics.days_per_year", DAYS, "365"),
    ENERGY_PRICE("economics.energy_per_kwh", NOT_NEGATIVE),
    PRICE_PROFILE("economics.price_profile"),
    EXPORT_DISCOUNT("economics.export_discount_per_kwh", NOT_NEGATIVE, "0"),
    LOSS_PRICE("economics.loss_per_kwh", NOT_NEGATIVE, "0"),
    CURTAILMENT_PRICE("economics.wind_curtailment_per_kwh", NOT_NEGATIVE, "0"),
    UNSERVED_PRICE("economics.unserved_charging_per_kwh", NOT_NEGATIVE),
    LINE_UPKEEP("economics.line_upkeep_per_km_year", NOT_NEGATIVE, "0"),
    LAST_YEAR("economics.last_year", Range.YEAR),
    SUBSTATION_LIFE("economics.life_years.substation", POSITIVE, "30"),
    LINE_LIFE("economics.life_years.line", POSITIVE, "25"),
    STATION_LIFE("economics.life_years.station", POSITIVE, "15"),
    PILE_LIFE("economics.life_years.pile", POSITIVE, "10"),
    WIND_LIFE("economics.life_years.wind", POSITIVE, "20"),

    DEVICE_LIFE("economics.life_years.device", POSITIVE),
    BASE_KV("grid.base_kv", POSITIVE),
    SOURCE_PU("grid.source_pu", PER_UNIT, "1"),
    MIN_PU("grid.min_pu", PER_UNIT, "0.95"),
    MAX_PU("grid.max_pu", PER_UNIT, "1.05"),
    LOAD_SCALE("grid.load_scale", NOT_NEGATIVE),
    MAX_LOADING("grid.max_loading", Range.LOADING),
    MAX_LOADING_NEW("grid.max_loading_new", Range.LOADING),
    EPSG("grid.epsg", Range.EPSG),

    ROAD_NETWORK("roads.network"),
    ROAD_TRIPS("roads.trips"),
    ROAD_NODES("roads.nodes"),
    KM_PER_LENGTH_UNIT("roads.km_per_length_unit", POSITIVE),
    ASSIGNMENT("roads.assignment", null, "system-optimal"),
    DISTANCE_WEIGHT("roads.distance_weight", NOT_NEGATIVE),
    TOLL_WEIGHT("roads.toll_weight", NOT_NEGATIVE),

    SESSIONS_PER_DAY("charging.sessions_per_day", NOT_NEGATIVE),
    FAST_SHARE("charging.fast_share", SHARE),
    STATIONS("charging.stations", NOT_NEGATIVE),
    MIN_SPACING("charging.min_spacing_km", NOT_NEGATIVE, "0"),
    CHARGER_KW("charging.charger_kw", POSITIVE),
    CHARGER_EFFICIENCY("charging.charger_efficiency", FACTOR, "0.95"),
    SERVICE_MINUTES("charging.service_minutes", POSITIVE),
    MAX_WAIT_MINUTES("charging.max_wait_minutes", POSITIVE, "5"),
    PILE_KW("charging.pile_kw", POSITIVE),
    PILE_COST("charging.pile_cost", NOT_NEGATIVE),
    PILE_SESSIONS("charging.pile_sessions_per_day", POSITIVE),
    PILE_VACANCY("charging.pile_vacancy", BELOW_ONE, "0"),

    FLEXIBLE_SHARE("charging.flexible_share", SHARE, "0"),
    SHIFT_HOURS("charging.shift_hours", Range.HOURS_OF_DAY, "0"),
    UNIT_KW("wind.unit_kw", POSITIVE),
    UNIT_COST("wind.unit_cost", NOT_NEGATIVE),
    POWER_FACTOR("wind.power_factor", FACTOR, "1"),
    MAX_PENETRATION("wind.max_penetration", NOT_NEGATIVE, "1"),

    RELIABILITY_METHOD("reliability.method", null, "exact"),
    OUTAGE_PRICE("reliability.cost_per_kwh", NOT_NEGATIVE),
    REPAIR_HOURS("reliability.repair_hours", NOT_NEGATIVE, "4"),
    SWITCHING_HOURS("reliability.switching_hours", NOT_NEGATIVE, "1"),

    REMOTE_HOURS("reliability.remote_switching_hours", NOT_NEGATIVE),
    RESTORATION("reliability.restoration"),
    MAX_SAIDI("reliability.max_saidi_hours", NOT_NEGATIVE),
    UNCERTAINTY_METHOD("uncertainty.method", null, "dro"),
    SAMPLES("uncertainty.samples", POSITIVE, "10000"),
    SCENARIOS("uncertainty.scenarios", POSITIVE, "4"),
    WIND_DEVIATION("uncertainty.wind_deviation", SHARE, "0.25"),
    CHARGING_DEVIATION("uncertainty.charging_deviation", SHARE, "0.15"),
    CORRELATION("uncertainty.correlation", SHARE, "0.8"),
    SEED("uncertainty.seed", null, "1"),
    OBSERVATIONS("uncertainty.observations", POSITIVE),
    CONFIDENCE_1("uncertainty.confidence_1", BELOW_ONE, "0.99"),
    CONFIDENCE_INF("uncertainty.confidence_inf", BELOW_ONE, "0.99"),
    ROBUST_RANGE("uncertainty.robust_range", SHARE, "0.2"),

    SERVE_EVERY_DAY("uncertainty.serve_every_day"),
    GAP("solver.gap", BELOW_ONE, "0.0001"),
    TIME_LIMIT("solver.time_limit_seconds", POSITIVE),
    HEADROOM("solver.headroom");

    private static final Map<String, Key> BY_SPELLING = new HashMap<>();
    private static final Map<String, String> SECTIONS = new LinkedHashMap<>();

    static {
        for (Key key : values()) {
            BY_SPELLING.put(Names.key(key.path), key);
            if (!key.section().isEmpty()) {
                SECTIONS.put(Names.key(key.section()), key.section());
            }
        }
    }

    private final String path;
    private final @Nullable Range range;
    private final @Nullable String standard;

    Key(String path) {
        this(path, null, null);
    }

    Key(String path, Range range) {
        this(path, range, null);
    }

    Key(String path, @Nullable Range range, @Nullable String standard) {
        this.path = path;
        this.range = range;
        this.standard = standard;
    }

    /** The key that is typed so, in any letter case and spacing. */
    public static @Nullable Key typed(String path) {
        return BY_SPELLING.get(Names.key(path));
    }

    /** The section that is typed so. */
    static @Nullable String typedSection(String path) {
        return SECTIONS.get(Names.key(path));
    }

    /** A remedy for a key that is neither known nor a section: the nearest in its section, or else in any. */
    static String suggest(String section, String typed) {
        List<String> siblings = new ArrayList<>();
        for (String inner : SECTIONS.values()) {
            if (parentOf(inner).equals(section)) {
                siblings.add(leafOf(inner));
            }
        }
        for (Key key : values()) {
            if (key.section().equals(section)) {
                siblings.add(key.leaf());
            }
        }
        List<String> elsewhere = Arrays.stream(values())
                .filter(key -> Names.key(key.leaf()).equals(Names.key(typed)))
                .map(Key::path)
                .toList();
        String leaf = elsewhere.isEmpty() && !typed.contains(".") ? Names.nearest(typed, siblings) : null;
        String path = leaf != null
                ? (section.isEmpty() ? "" : section + ".") + leaf
                : elsewhere.isEmpty()
                        ? Names.nearest(
                                section + "." + typed,
                                Arrays.stream(values()).map(Key::path).toList())
                        : String.join("' or '", elsewhere);
        return path != null ? "Did you mean '" + path + "'?" : "Use one of: " + String.join(", ", siblings) + ".";
    }

    /** A remedy for a whole path that is no key. */
    public static String suggest(String path) {
        String whole = typedSection(path);
        if (whole != null) {
            return suggest(whole, "?").replace("Use one of", "Add one of");
        }
        String section = typedSection(parentOf(path));
        return section == null ? suggest("", path) : suggest(section, leafOf(path));
    }

    private static String parentOf(String path) {
        return path.substring(0, Math.max(0, path.lastIndexOf('.')));
    }

    private static String leafOf(String path) {
        return path.substring(path.lastIndexOf('.') + 1);
    }

    public String path() {
        return path;
    }

    public String section() {
        return parentOf(path);
    }

    public String leaf() {
        return leafOf(path);
    }

    public @Nullable Range range() {
        return range;
    }

    /** The default as it would be typed, or null if there is none. */
    public @Nullable String standard() {
        return standard;
    }

    /** Whether the key only says how files are read, and so is no part of a study that has been read. */
    public boolean concernsFiles() {
        return this == ENCODING
                || this == TIME_ZONE
                || this == DATE_ORDER
                || this == FREQUENCY
                || this == ROAD_NETWORK
                || this == ROAD_TRIPS
                || this == ROAD_NODES;
    }
}
