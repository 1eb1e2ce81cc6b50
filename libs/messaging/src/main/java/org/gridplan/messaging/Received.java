package org.gridplan.messaging;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.events.Event;
import org.gridplan.contracts.events.EventType;
import org.gridplan.contracts.events.PlanEvent;
import org.gridplan.contracts.protocol.events.WorkEvent;
import org.jspecify.annotations.Nullable;

/** A record as it was read, with its parts joined. Its JSON is parsed only when {@link #as} asks for it. */
public final class Received {
    private final Position position;
    private final String key;
    private final Instant timestamp;
    private final Map<String, String> headers;
    private final byte[] body;
    private final long arrivalNanos = System.nanoTime();

    Received(Position position, String key, Instant timestamp, Map<String, String> headers, byte[] body) {
        this.position = position;
        this.key = key;
        this.timestamp = timestamp;
        this.headers = headers;
        this.body = body;
    }

    /** An event as its reader would be handed it, with no broker in between. */
    public static Received of(Event event) {
        Publisher.Outgoing sent = Publisher.untraced(event);
        byte[] body = Objects.requireNonNull(sent.body());
        return new Received(new Position(sent.topic(), 0, 0), sent.key(), Instant.now(), sent.headers(), body);
    }

    public Position position() {
        return position;
    }

    /** Empty where the record has no key. */
    public String key() {
        return key;
    }

    public Instant timestamp() {
        return timestamp;
    }

    /** The JSON as it was sent. Do not change it. */
    public byte[] body() {
        return body;
    }

    /** The name of the event's type; empty for a record that bears none. */
    public String type() {
        return headers.getOrDefault(EventHeaders.TYPE, "");
    }

    /** The plan that the record belongs to, known even where its JSON cannot be read. */
    public @Nullable String planId() {
        String planId = headers.get(EventHeaders.PLAN_ID);
        boolean keyedByPlan = switch (position.topic()) {
            case CATALOG, STUDIES, FORECASTS, DEAD_LETTERS -> false;
            default -> key.indexOf('/') > 0;
        };
        return planId == null && keyedByPlan ? key.substring(0, key.indexOf('/')) : planId;
    }

    /** For an answer, how long the request was with the worker. */
    public Duration workTime() {
        return Duration.ofNanos(1000 * EventHeaders.number(headers, EventHeaders.WORK_MICROS, 0));
    }

    public boolean is(Class<? extends Event> eventClass) {
        return Event.typeOf(eventClass).name().equals(type());
    }

    /**
     * Parses the event.
     *
     * @throws UnreadableEventException if it is of another type, of a later version, or malformed
     * @throws OutdatedEventException if it is a request or an answer of an earlier version
     */
    public <E extends Event> E as(Class<E> eventClass) {
        EventType expected = Event.typeOf(eventClass);
        if (!is(eventClass)) {
            throw new UnreadableEventException("Expected " + expected.name() + ", found '" + type() + "'.");
        }
        long version = EventHeaders.number(headers, EventHeaders.VERSION, expected.version());
        if (version < expected.version() && WorkEvent.class.isAssignableFrom(eventClass)) {
            throw new OutdatedEventException("A " + expected.name() + " event is of an earlier release.");
        }
        if (version > expected.version()) {
            throw new UnreadableEventException("This release reads " + expected.name() + " up to version "
                    + expected.version() + ", not version " + version + ".");
        }
        E event;
        try {
            event = Json.mapper().readValue(body, eventClass);
        } catch (IOException e) {
            String detail = e instanceof JsonProcessingException json ? json.getOriginalMessage() : e.getMessage();
            throw new UnreadableEventException("A " + expected.name() + " event is malformed: " + detail);
        }
        if (event == null || (event instanceof PlanEvent ofPlan && !Objects.equals(ofPlan.planId(), planId()))) {
            throw new UnreadableEventException("A " + expected.name() + " event lacks its plan's id or has another's.");
        }
        return event;
    }

    Map<String, String> headers() {
        return headers;
    }

    long arrivalNanos() {
        return arrivalNanos;
    }
}
