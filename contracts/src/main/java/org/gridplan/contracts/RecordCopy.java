package org.gridplan.contracts;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A copy of a record with some components changed. The records' typed {@code with…} methods are written with it, so that a
 * component can be added to a record without touching any of its copies.
 */
public final class RecordCopy<R extends Record> {
    /** A record class's components, in the order of its canonical constructor. */
    private record Shape(List<String> names, List<Field> fields, Constructor<?> constructor) {}

    private static final ClassValue<Shape> SHAPES = new ClassValue<>() {
        @Override
        protected Shape computeValue(Class<?> type) {
            try {
                List<Field> fields = new ArrayList<>();
                for (RecordComponent component : type.getRecordComponents()) {
                    Field field = type.getDeclaredField(component.getName());
                    field.setAccessible(true);
                    fields.add(field);
                }
                return new Shape(
                        fields.stream().map(Field::getName).toList(),
                        fields,
                        type.getConstructor(fields.stream().map(Field::getType).toArray(Class<?>[]::new)));
            } catch (ReflectiveOperationException e) {
                throw new IllegalArgumentException(type + " is no public record", e);
            }
        }
    };

    private final R original;
    private final Shape shape;
    private final BitSet changed = new BitSet();
    private final @Nullable Object[] values;

    private RecordCopy(R original) {
        this.original = original;
        shape = SHAPES.get(original.getClass());
        values = new Object[shape.names().size()];
    }

    public static <R extends Record> RecordCopy<R> of(R original) {
        return new RecordCopy<>(original);
    }

    /** A copy with one component changed. */
    public static <R extends Record> R with(R original, String component, @Nullable Object value) {
        return of(original).set(component, value).build();
    }

    public RecordCopy<R> set(String component, @Nullable Object value) {
        int index = shape.names().indexOf(component);
        if (index < 0) {
            throw new IllegalArgumentException(original.getClass().getSimpleName() + " has no component " + component);
        }
        changed.set(index);
        values[index] = value;
        return this;
    }

    @SuppressWarnings("unchecked") // The constructor is that of the original's class.
    public R build() {
        try {
            for (int index = changed.nextClearBit(0); index < values.length; index = changed.nextClearBit(index + 1)) {
                values[index] = shape.fields().get(index).get(original);
            }
            return (R) shape.constructor().newInstance(values);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(
                    "Cannot copy a " + original.getClass().getSimpleName(), e);
        }
    }
}
