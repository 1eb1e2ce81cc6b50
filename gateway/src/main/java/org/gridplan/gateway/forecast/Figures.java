package org.gridplan.gateway.forecast;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.study.Profiles;
import org.gridplan.contracts.study.Roads;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.text.Words;
import org.gridplan.gateway.admission.Series;

/** The figures of a study that a forecast can set. Each has a name, by which its clock is kept. */
public final class Figures {
    public static final String SESSIONS = "sessions_per_day";

    /** The scenarios and the history, which stand in for each other. */
    public static final String DAYS = "days";

    private Figures() {}

    public static String load(String bus) {
        return "loads/" + step(bus);
    }

    public static String profile(String name) {
        return "profiles/" + name;
    }

    public static String parking(String area) {
        return profile("parking/" + step(area));
    }

    /** The profile of a series, by a name that {@link Profiles#named} takes. */
    public static String series(String name) {
        return switch (name) {
            case Profiles.LOAD, Profiles.WIND, Profiles.FAST_CHARGING -> profile(name);
            default ->
                name.startsWith(Profiles.PARKING)
                        ? parking(name.substring(Profiles.PARKING.length()))
                        : profile("series/" + step(name));
        };
    }

    public static String trip(String origin, String destination) {
        return "trips/" + step(origin) + "/" + step(destination);
    }

    /** Escapes an id as in a JSON pointer. */
    private static String step(String id) {
        return id.replace("~", "~0").replace("/", "~1");
    }

    /** Those of the wanted figures that two studies do not agree on. */
    public static SortedSet<String> differing(Study one, Study other, Predicate<String> wanted) {
        Map<String, List<?>> ones = values(one, wanted);
        Map<String, List<?>> others = values(other, wanted);
        return Stream.concat(ones.keySet().stream(), others.keySet().stream())
                .filter(figure -> !Objects.equals(ones.get(figure), others.get(figure)))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private static Map<String, List<?>> values(Study study, Predicate<String> wanted) {
        Map<String, List<?>> values = new HashMap<>();
        BiConsumer<String, List<?>> note = (figure, value) -> {
            if (wanted.test(figure)) {
                values.put(figure, value);
            }
        };
        study.buses().forEach(bus -> note.accept(load(bus.bus()), List.of(bus.pKw(), bus.qKvar())));
        Series.of(study.profiles()).forEach((name, day) -> note.accept(series(name), boxed(day)));
        note.accept(DAYS, List.of(Json.fingerprint(study.scenarios()), Json.fingerprint(study.history())));
        if (study.charging() != null) {
            note.accept(SESSIONS, List.of(study.charging().sessionsPerDay()));
        }
        Roads roads = study.roads();
        if (roads != null) {
            List<String> ids = roads.nodeIds();
            for (Roads.Trips from : roads.trips()) {
                for (int k = 0; k < from.flows().length; k++) {
                    note.accept(
                            trip(ids.get(from.origin() - 1), ids.get(from.destinations()[k] - 1)),
                            List.of(from.flows()[k]));
                }
            }
        }
        return values;
    }

    private static List<Double> boxed(double[] series) {
        return Arrays.stream(series).boxed().toList();
    }

    /** The first few names, for a message. */
    public static String named(Collection<String> figures) {
        return Words.some(figures, 5);
    }
}
