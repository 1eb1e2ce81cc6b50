package org.gridplan.gateway.forecast;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.gridplan.contracts.forecast.Forecast;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.ChargingSettings;
import org.gridplan.contracts.study.Study;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.problems.StudyException;
import org.gridplan.studies.read.FileSettings;
import org.gridplan.studies.read.LoadedStudy;
import org.gridplan.studies.text.Numeral;
import org.jspecify.annotations.Nullable;

/** Writes a forecast's figures into a study. Whether the outcome is a sound study is for the study's checks to say. */
final class ForecastUpdate {
    /** A load that changes by this factor is more likely in another unit. */
    private static final double OTHER_UNIT = 200;

    private final Study study;
    private final ParkingAreas areas;
    private final Problems problems = new Problems();
    private final Predicate<String> mayBeSet;

    private ForecastUpdate(Study study, Predicate<String> mayBeSet) {
        this.study = study;
        this.areas = new ParkingAreas(study);
        this.mayBeSet = mayBeSet;
    }

    /**
     * The study with the forecast's figures. Throws a {@link StudyException} for those that have no place in it.
     *
     * @param mayBeSet is asked once about each figure, by its name in {@link Figures}
     */
    static LoadedStudy apply(Study study, Forecast forecast, Predicate<String> mayBeSet) {
        return new ForecastUpdate(study, mayBeSet).with(forecast);
    }

    private LoadedStudy with(Forecast forecast) {
        Study days = new SeriesUpdate(study, problems, mayBeSet).apply(forecast);
        Study updated = study.withRoads(
                        forecast.trips() == null
                                ? study.roads()
                                : new TripsUpdate(problems, mayBeSet).apply(study.roads(), forecast.trips()))
                .withCharging(
                        forecast.sessionsPerDay() == null ? study.charging() : charging(forecast.sessionsPerDay()))
                .withBuses(forecast.loads() == null ? study.buses() : buses(forecast.loads()))
                .withProfiles(days.profiles())
                .withScenarios(days.scenarios())
                .withHistory(days.history())
                .withLimitDays(KeptLimitDays.of(study, days, problems));
        problems.throwIfAny();
        return new LoadedStudy(updated, problems.warnings(), FileSettings.UNSTATED);
    }

    private List<Bus> buses(List<Forecast.Load> loads) {
        Map<String, Bus> buses = new LinkedHashMap<>();
        study.buses().forEach(bus -> buses.put(bus.bus(), bus));
        Set<String> seen = new HashSet<>();
        for (int i = 0; i < loads.size(); i++) {
            Forecast.Load load = loads.get(i);
            Bus bus = buses.get(load.bus());
            if (bus == null) {
                error(
                        "loads[" + i + "].bus",
                        load.bus(),
                        "The study has no such bus.",
                        "Use an id from its buses table.");
            } else if (!seen.add(load.bus())) {
                error("loads[" + i + "].bus", load.bus(), "The bus is named twice.", "Give it one load.");
            } else if (mayBeSet.test(Figures.load(load.bus()))) {
                buses.put(load.bus(), loaded(bus, load, "loads[" + i + "]"));
            }
        }
        return List.copyOf(buses.values());
    }

    private Bus loaded(Bus bus, Forecast.Load load, String place) {
        double atSamePowerFactor = bus.pKw() == 0 ? bus.qKvar() : bus.qKvar() * (load.pKw() / bus.pKw());
        Bus loaded = bus.withLoad(load.pKw(), load.qKvar() == null ? atSamePowerFactor : load.qKvar());
        double factor = Math.abs(load.pKw() / bus.pKw());
        if (bus.pKw() != 0 && factor != 0 && (factor >= OTHER_UNIT || factor <= 1 / OTHER_UNIT)) {
            warn(
                    place + ".p_kw",
                    Numeral.write(load.pKw()),
                    "Bus " + bus.bus() + " had " + Numeral.write(bus.pKw()) + " kW.",
                    "Check that this is in kW, not " + (factor > 1 ? "watts." : "MW."));
        }
        if (load.pKw() <= 0 || !areas.isNeededAt(bus)) {
            return loaded;
        }
        String area = areas.nearest(bus);
        if (study.profiles().parking().size() > 1) {
            warn(
                    place + ".bus",
                    bus.bus(),
                    "The bus had no area with a parking profile, and takes '" + area + "' from the nearest that has.",
                    "For another, store a version that gives the bus its area.");
        }
        return loaded.withArea(area);
    }

    private @Nullable ChargingSettings charging(double sessionsPerDay) {
        ChargingSettings old = study.charging();
        if (old == null) {
            error("sessions_per_day", "", "The study has no charging section.", "Store a version that has one first.");
            return null;
        }
        return mayBeSet.test(Figures.SESSIONS) ? old.withSessionsPerDay(sessionsPerDay) : old;
    }

    private void warn(String field, String value, String message, String remedy) {
        problems.warn(new Problem("forecast", 0, field, value, message, remedy));
    }

    private void error(String field, String value, String message, String remedy) {
        problems.error(new Problem("forecast", 0, field, value, message, remedy));
    }
}
