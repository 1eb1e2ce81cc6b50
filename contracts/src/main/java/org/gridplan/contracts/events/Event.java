package org.gridplan.contracts.events;

/** A record that travels over Kafka as JSON. Its class bears an {@link EventType}, and it is safe to receive twice. */
public interface Event {
    /** The record's key. A compacted topic keeps the last event of each key. */
    String key();

    /** Events with the same partition key stay in order. */
    default String partitionKey() {
        return key();
    }

    static EventType typeOf(Class<? extends Event> eventClass) {
        EventType type = eventClass.getAnnotation(EventType.class);
        if (type == null) {
            throw new IllegalArgumentException(eventClass.getName() + " has no @EventType");
        }
        return type;
    }
}
