package org.gridplan.contracts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.Study;
import org.junit.jupiter.api.Test;

class RecordCopyTest {
    private int made;

    /** The compiler cannot see a wrong component name in a wither, so this tries those of every stored record. */
    @Test
    void eachWitherSetsTheComponentsThatItsParametersName() throws ReflectiveOperationException {
        List<Record> records = new ArrayList<>();
        for (Class<?> root : List.of(Study.class, PlanResult.class)) {
            sample(root, records);
        }
        int withers = 0;
        for (Record original : records) {
            for (Method wither : original.getClass().getMethods()) {
                if (wither.getName().matches("with[A-Z].*") && wither.getReturnType() == original.getClass()) {
                    check(original, wither);
                    withers++;
                }
            }
        }
        assertThat(withers).isGreaterThan(50);
    }

    @Test
    void refusesAComponentThatTheRecordLacks() throws ReflectiveOperationException {
        Line line = (Line) sample(Line.class, new ArrayList<>());
        assertThatThrownBy(() -> RecordCopy.with(line, "colour", "red")).hasMessage("Line has no component colour");
    }

    private void check(Record original, Method wither) throws ReflectiveOperationException {
        Map<String, Object> expected = components(original);
        List<Object> arguments = new ArrayList<>();
        for (Parameter parameter : wither.getParameters()) {
            Object value = sample(parameter.getType(), new ArrayList<>());
            arguments.add(value);
            expected.put(parameter.getName(), value);
        }
        Record copy = (Record) wither.invoke(original, arguments.toArray());
        if (copy instanceof PlanResult result && wither.getName().equals("withCosts")) {
            expected.put("totalCost", result.costs().total());
        }
        assertThat(components(copy)).as(wither.toString()).isEqualTo(expected);
    }

    private static Map<String, Object> components(Record record) throws ReflectiveOperationException {
        Map<String, Object> values = new HashMap<>();
        for (RecordComponent component : record.getClass().getRecordComponents()) {
            values.put(component.getName(), component.getAccessor().invoke(record));
        }
        return values;
    }

    /** A value unlike those made before. Every record within it is added to a list. */
    private Object sample(Class<?> type, List<Record> records) throws ReflectiveOperationException {
        made++;
        if (type.isRecord()) {
            RecordComponent[] components = type.getRecordComponents();
            Object[] values = new Object[components.length];
            for (int index = 0; index < values.length; index++) {
                values[index] = sample(components[index].getType(), records);
                if (components[index].getGenericType() instanceof ParameterizedType list
                        && list.getActualTypeArguments()[0] instanceof Class<?> element
                        && element.isRecord()) {
                    values[index] = List.of(sample(element, records));
                }
            }
            Class<?>[] types =
                    Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new);
            Record record = (Record) type.getConstructor(types).newInstance(values);
            records.add(record);
            return record;
        }
        return switch (type.getSimpleName()) {
            case "double", "Double" -> (Object) (double) made;
            case "int", "Integer" -> made;
            case "long" -> (long) made;
            case "boolean", "Boolean" -> made % 2 == 0;
            case "String" -> "text " + made;
            case "List" -> List.of(made);
            case "Map" -> Map.of("key", made);
            default ->
                type.isEnum()
                        ? type.getEnumConstants()[made % type.getEnumConstants().length]
                        : Array.newInstance(type.getComponentType(), 1);
        };
    }
}
