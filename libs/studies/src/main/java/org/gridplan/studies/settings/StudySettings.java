package org.gridplan.studies.settings;

import java.util.Arrays;
import java.util.Locale;
import org.gridplan.contracts.study.ChargingSettings;
import org.gridplan.contracts.study.Economics;
import org.gridplan.contracts.study.GridSettings;
import org.gridplan.contracts.study.Profiles;
import org.gridplan.contracts.study.ReliabilitySettings;
import org.gridplan.contracts.study.Roads;
import org.gridplan.contracts.study.SolverSettings;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.UncertaintySettings;
import org.gridplan.contracts.study.WindSettings;
import org.gridplan.studies.text.Numeral;
import org.jspecify.annotations.Nullable;

/** The settings of a study as records, and the way back from records to keys. */
public record StudySettings(
        int format,
        String name,
        String currency,
        Economics economics,
        GridSettings grid,
        @Nullable ChargingSettings charging,
        @Nullable WindSettings wind,
        ReliabilitySettings reliability,
        UncertaintySettings uncertainty,
        SolverSettings solver) {
    public static final String NEWER =
            "This study is in a newer format than " + Study.FORMAT + ", which this gridplan reads.";
    public static final String UPGRADE = "Use a newer gridplan.";

    /** Reads every section but the roads, filling in defaults. */
    public static StudySettings of(Settings given, String nameIfAbsent) {
        return new StudySettings(
                given.whole(Key.FORMAT),
                given.text(Key.NAME, nameIfAbsent),
                given.text(Key.CURRENCY, ""),
                economics(given),
                new GridSettings(
                        given.number(Key.BASE_KV),
                        given.number(Key.SOURCE_PU),
                        given.number(Key.MIN_PU),
                        given.number(Key.MAX_PU),
                        given.optionalNumber(Key.LOAD_SCALE),
                        given.optionalWhole(Key.EPSG),
                        given.optionalNumber(Key.MAX_LOADING),
                        given.optionalNumber(Key.MAX_LOADING_NEW)),
                given.has("charging") ? charging(given) : null,
                given.has("wind") ? wind(given) : null,
                reliability(given),
                uncertainty(given),
                new SolverSettings(
                        given.number(Key.GAP), given.optionalNumber(Key.TIME_LIMIT), given.optionalFlag(Key.HEADROOM)));
    }

    private static Economics economics(Settings given) {
        return new Economics(
                given.number(Key.DISCOUNT_RATE),
                given.number(Key.DAYS_PER_YEAR),
                numberIf(!given.has(Key.LOSS_PRICE), given, Key.ENERGY_PRICE),
                given.number(Key.LOSS_PRICE),
                given.number(Key.CURTAILMENT_PRICE),
                numberIf(given.has("charging"), given, Key.UNSERVED_PRICE),
                given.number(Key.LINE_UPKEEP),
                new Economics.LifeYears(
                        given.number(Key.SUBSTATION_LIFE),
                        given.number(Key.LINE_LIFE),
                        given.number(Key.STATION_LIFE),
                        given.number(Key.PILE_LIFE),
                        given.number(Key.WIND_LIFE),
                        given.optionalNumber(Key.DEVICE_LIFE)),
                given.optionalWhole(Key.LAST_YEAR),
                given.has(Key.PRICE_PROFILE) ? given.text(Key.PRICE_PROFILE) : null,
                given.number(Key.EXPORT_DISCOUNT));
    }

    /** A price that must be given where it counts, and is 0 otherwise. */
    private static double numberIf(boolean needed, Settings given, Key key) {
        return needed ? given.number(key) : given.number(key, 0);
    }

    private static ChargingSettings charging(Settings given) {
        return new ChargingSettings(
                given.number(Key.SESSIONS_PER_DAY),
                given.number(Key.FAST_SHARE),
                given.whole(Key.STATIONS),
                given.number(Key.MIN_SPACING),
                given.number(Key.CHARGER_KW),
                given.number(Key.CHARGER_EFFICIENCY),
                given.number(Key.SERVICE_MINUTES),
                given.number(Key.MAX_WAIT_MINUTES),
                given.number(Key.PILE_KW),
                given.number(Key.PILE_COST),
                given.number(Key.PILE_SESSIONS),
                given.number(Key.PILE_VACANCY),
                given.number(Key.FLEXIBLE_SHARE),
                given.number(Key.SHIFT_HOURS));
    }

    private static WindSettings wind(Settings given) {
        return new WindSettings(
                given.number(Key.UNIT_KW),
                given.number(Key.UNIT_COST),
                given.number(Key.POWER_FACTOR),
                given.number(Key.MAX_PENETRATION));
    }

    private static ReliabilitySettings reliability(Settings given) {
        ReliabilitySettings.Method method = given.keyword(Key.RELIABILITY_METHOD, ReliabilitySettings.Method.NONE);
        return new ReliabilitySettings(
                method,
                numberIf(method != ReliabilitySettings.Method.NONE, given, Key.OUTAGE_PRICE),
                given.number(Key.REPAIR_HOURS),
                given.number(Key.SWITCHING_HOURS),
                given.optionalNumber(Key.REMOTE_HOURS),
                given.has(Key.RESTORATION)
                        ? given.keyword(Key.RESTORATION, ReliabilitySettings.Restoration.NONE)
                        : null,
                given.optionalNumber(Key.MAX_SAIDI));
    }

    private static UncertaintySettings uncertainty(Settings given) {
        return new UncertaintySettings(
                given.keyword(Key.UNCERTAINTY_METHOD, UncertaintySettings.Method.DETERMINISTIC),
                given.whole(Key.SAMPLES),
                given.whole(Key.SCENARIOS),
                given.number(Key.WIND_DEVIATION),
                given.number(Key.CHARGING_DEVIATION),
                given.number(Key.CORRELATION),
                given.wide(Key.SEED),
                given.optionalWhole(Key.OBSERVATIONS),
                given.number(Key.CONFIDENCE_1),
                given.number(Key.CONFIDENCE_INF),
                given.number(Key.ROBUST_RANGE),
                given.optionalFlag(Key.SERVE_EVERY_DAY));
    }

    /** Roads that have been read, with the settings given. */
    public static @Nullable Roads roads(Settings settings, @Nullable Roads roads) {
        if (roads == null) {
            Arrays.stream(Key.values())
                    .filter(key -> key.section().equals("roads") && settings.has(key))
                    .forEach(key -> settings.error(key, "The study has no roads.", "Store a study that has them."));
            return null;
        }
        return new Roads(
                settings.number(Key.KM_PER_LENGTH_UNIT, 1),
                settings.keyword(Key.ASSIGNMENT, roads.assignment()),
                settings.number(Key.DISTANCE_WEIGHT, 0),
                settings.number(Key.TOLL_WEIGHT, 0),
                roads.nodeIds(),
                roads.firstThruNode(),
                roads.links(),
                roads.trips(),
                roads.positions());
    }

    /** The value that a study has for a key, or null if it has none. */
    public static @Nullable Object value(Study study, Key key) {
        Economics economics = study.economics();
        Roads roads = study.roads();
        ChargingSettings charging = study.charging();
        WindSettings wind = study.wind();
        UncertaintySettings uncertainty = study.uncertainty();
        return switch (key) {
            case FORMAT -> study.format();
            case NAME -> study.name();
            case CURRENCY -> study.currency();
            case ENCODING, TIME_ZONE, DATE_ORDER, FREQUENCY, ROAD_NETWORK, ROAD_TRIPS, ROAD_NODES -> null;
            case DISCOUNT_RATE -> economics.discountRate();
            case DAYS_PER_YEAR -> economics.daysPerYear();
            case ENERGY_PRICE -> economics.energyPerKwh();
            case PRICE_PROFILE -> economics.priceProfile();
            case EXPORT_DISCOUNT -> economics.exportDiscountPerKwh();
            case LOSS_PRICE -> economics.lossPerKwh();
            case CURTAILMENT_PRICE -> economics.windCurtailmentPerKwh();
            case UNSERVED_PRICE -> economics.unservedChargingPerKwh();
            case LINE_UPKEEP -> economics.lineUpkeepPerKmYear();
            case LAST_YEAR -> economics.lastYear();
            case SUBSTATION_LIFE -> economics.lifeYears().substation();
            case LINE_LIFE -> economics.lifeYears().line();
            case STATION_LIFE -> economics.lifeYears().station();
            case PILE_LIFE -> economics.lifeYears().pile();
            case WIND_LIFE -> economics.lifeYears().wind();
            case DEVICE_LIFE -> economics.lifeYears().device();
            case BASE_KV -> study.grid().baseKv();
            case SOURCE_PU -> study.grid().sourcePu();
            case MIN_PU -> study.grid().minPu();
            case MAX_PU -> study.grid().maxPu();
            case LOAD_SCALE -> study.grid().loadScale();
            case MAX_LOADING -> study.grid().maxLoading();
            case MAX_LOADING_NEW -> study.grid().maxLoadingNew();
            case EPSG -> study.grid().epsg();
            case KM_PER_LENGTH_UNIT -> roads == null ? null : roads.kmPerLengthUnit();
            case ASSIGNMENT -> roads == null ? null : roads.assignment();
            case DISTANCE_WEIGHT -> roads == null ? null : roads.distanceWeight();
            case TOLL_WEIGHT -> roads == null ? null : roads.tollWeight();
            case SESSIONS_PER_DAY -> charging == null ? null : charging.sessionsPerDay();
            case FAST_SHARE -> charging == null ? null : charging.fastShare();
            case STATIONS -> charging == null ? null : charging.stations();
            case MIN_SPACING -> charging == null ? null : charging.minSpacingKm();
            case CHARGER_KW -> charging == null ? null : charging.chargerKw();
            case CHARGER_EFFICIENCY -> charging == null ? null : charging.chargerEfficiency();
            case SERVICE_MINUTES -> charging == null ? null : charging.serviceMinutes();
            case MAX_WAIT_MINUTES -> charging == null ? null : charging.maxWaitMinutes();
            case PILE_KW -> charging == null ? null : charging.pileKw();
            case PILE_COST -> charging == null ? null : charging.pileCost();
            case PILE_SESSIONS -> charging == null ? null : charging.pileSessionsPerDay();
            case PILE_VACANCY -> charging == null ? null : charging.pileVacancy();
            case FLEXIBLE_SHARE -> charging == null ? null : charging.flexibleShare();
            case SHIFT_HOURS -> charging == null ? null : charging.shiftHours();
            case UNIT_KW -> wind == null ? null : wind.unitKw();
            case UNIT_COST -> wind == null ? null : wind.unitCost();
            case POWER_FACTOR -> wind == null ? null : wind.powerFactor();
            case MAX_PENETRATION -> wind == null ? null : wind.maxPenetration();
            case RELIABILITY_METHOD -> study.reliability().method();
            case OUTAGE_PRICE -> study.reliability().costPerKwh();
            case REPAIR_HOURS -> study.reliability().repairHours();
            case SWITCHING_HOURS -> study.reliability().switchingHours();
            case REMOTE_HOURS -> study.reliability().remoteSwitchingHours();
            case RESTORATION -> study.reliability().restoration();
            case MAX_SAIDI -> study.reliability().maxSaidiHours();
            case UNCERTAINTY_METHOD -> uncertainty.method();
            case SAMPLES -> uncertainty.samples();
            case SCENARIOS -> uncertainty.scenarios();
            case WIND_DEVIATION -> uncertainty.windDeviation();
            case CHARGING_DEVIATION -> uncertainty.chargingDeviation();
            case CORRELATION -> uncertainty.correlation();
            case SEED -> uncertainty.seed();
            case OBSERVATIONS -> uncertainty.observations();
            case CONFIDENCE_1 -> uncertainty.confidence1();
            case CONFIDENCE_INF -> uncertainty.confidenceInf();
            case ROBUST_RANGE -> uncertainty.robustRange();
            case SERVE_EVERY_DAY -> uncertainty.serveEveryDay();
            case HEADROOM -> study.solver().headroom();
            case GAP -> study.solver().gap();
            case TIME_LIMIT -> study.solver().timeLimitSeconds();
        };
    }

    /** A number, keyword or text as it would be typed. */
    public static String text(Object value) {
        if (value instanceof Double number) {
            return Numeral.write(number);
        }
        if (value instanceof Boolean flag) {
            return flag ? "yes" : "no";
        }
        return value instanceof Enum<?> word
                ? word.name().toLowerCase(Locale.ROOT).replace('_', '-')
                : value.toString();
    }

    /** The settings that a study has. */
    public static StudySettings of(Study study) {
        return new StudySettings(
                study.format(),
                study.name(),
                study.currency(),
                study.economics(),
                study.grid(),
                study.charging(),
                study.wind(),
                study.reliability(),
                study.uncertainty(),
                study.solver());
    }

    /** Whether any session is a fast one, so that stations and their profile are needed. */
    public boolean hasFastCharging() {
        return charging != null && charging.sessionsPerDay() > 0 && charging.fastShare() > 0;
    }

    /** Whether any session is a slow one, so that areas and their parking profiles are needed. */
    public boolean hasSlowCharging() {
        return charging != null && charging.sessionsPerDay() > 0 && charging.fastShare() < 1;
    }

    /** A study with these settings and the roads given, and the tables of another. */
    public Study over(@Nullable Roads roads, Study tables) {
        return tables.withFormat(format)
                .withName(name)
                .withCurrency(currency)
                .withEconomics(economics)
                .withGrid(grid)
                .withRoads(roads)
                .withCharging(charging)
                .withWind(wind)
                .withReliability(reliability)
                .withUncertainty(uncertainty)
                .withSolver(solver);
    }

    /** A study with these settings and profiles, whose roads and other tables are still to come. */
    public Study withoutTables(Profiles profiles) {
        return over(null, Study.of(name, currency, economics, grid, reliability, uncertainty, solver, profiles));
    }
}
