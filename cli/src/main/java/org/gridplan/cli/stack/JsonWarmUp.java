package org.gridplan.cli.stack;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.events.PlanCompleted;
import org.gridplan.contracts.events.PlanRequested;
import org.gridplan.contracts.events.StudyStored;
import org.gridplan.contracts.protocol.events.ChargingRequested;
import org.gridplan.contracts.protocol.events.ChargingSized;
import org.gridplan.contracts.protocol.events.CutsFound;
import org.gridplan.contracts.protocol.events.DispatchFound;
import org.gridplan.contracts.protocol.events.DispatchRequested;
import org.gridplan.contracts.protocol.events.TrialProposed;

/** Has Jackson study a plan's events while the study is read. Otherwise it does so as each is first sent, while the plan waits. */
final class JsonWarmUp {
    /** In the order of their use. */
    private static final List<Class<?>> EVENTS = List.of(
            StudyStored.class,
            PlanRequested.class,
            ChargingRequested.class,
            ChargingSized.class,
            TrialProposed.class,
            CutsFound.class,
            DispatchRequested.class,
            DispatchFound.class,
            PlanCompleted.class);

    private JsonWarmUp() {}

    static void run() {
        Set<Type> seen = new HashSet<>();
        for (Class<?> event : EVENTS) {
            prepareWriters(event, seen);
            Json.mapper().readerFor(event);
        }
    }

    /** A reader prepares for all that it may hold, and a writer only for its own type. */
    private static void prepareWriters(Type type, Set<Type> seen) {
        if (type instanceof ParameterizedType generic) {
            Stream.of(generic.getActualTypeArguments()).forEach(argument -> prepareWriters(argument, seen));
        } else if (type instanceof Class<?> plain && (plain.isRecord() || plain.isEnum()) && seen.add(plain)) {
            Json.mapper().writerFor(plain);
            for (RecordComponent component : plain.isRecord() ? plain.getRecordComponents() : new RecordComponent[0]) {
                prepareWriters(component.getGenericType(), seen);
            }
        }
    }
}
