package org.gridplan.studies.check;

import java.lang.reflect.RecordComponent;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.gridplan.contracts.study.Study;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.Problems;
import org.jspecify.annotations.Nullable;

/** Finds the nulls that JSON can leave where a record allows none. */
public final class Completeness {
    private record Field(String name, RecordComponent component, boolean optional) {}

    private final Map<Class<?>, List<Field>> fields = new HashMap<>();
    private final Deque<Object> path = new ArrayDeque<>();
    private final Problems problems;

    private Completeness(Problems problems) {
        this.problems = problems;
    }

    public static void check(Study study, Problems problems) {
        new Completeness(problems).enter(study);
    }

    private void visit(Object step, @Nullable Object value) {
        path.addLast(step);
        if (value == null) {
            String place = path.stream()
                    .map(part -> part instanceof Integer ? "[" + part + "]" : "." + part)
                    .collect(Collectors.joining());
            problems.error(new Problem("", 0, place.substring(1), "", "This is missing or null.", "Give it a value."));
        } else {
            enter(value);
        }
        path.removeLast();
    }

    private void enter(Object value) {
        if (value instanceof List<?> list) {
            for (int at = 0; at < list.size(); at++) {
                visit(at, list.get(at));
            }
        } else if (value instanceof Map<?, ?> map) {
            map.forEach((key, member) -> visit(String.valueOf(key), member));
        } else if (value instanceof Record) {
            for (Field field : fields.computeIfAbsent(value.getClass(), Completeness::fieldsOf)) {
                Object member = read(field, value);
                if (member != null || !field.optional()) {
                    visit(field.name(), member);
                }
            }
        }
    }

    private static List<Field> fieldsOf(Class<?> type) {
        return Arrays.stream(type.getRecordComponents())
                .filter(component -> !component.getType().isPrimitive())
                .map(component -> new Field(
                        component.getName().replaceAll("[A-Z]", "_$0").toLowerCase(Locale.ROOT),
                        component,
                        component.getAnnotatedType().isAnnotationPresent(Nullable.class)))
                .toList();
    }

    private static @Nullable Object read(Field field, Object record) {
        try {
            return field.component().getAccessor().invoke(record);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("Cannot read " + field.name(), e);
        }
    }
}
