package org.gridplan.importers.matpower;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Runs the part of MATLAB in which case files are written: a function of assignments, to whole variables or to some
 * of their rows and columns. Nothing else is run, and nothing is passed over.
 */
final class MatlabScript {
    private final MatlabText text;
    private final MatlabArithmetic arithmetic;
    private final MatlabExpressions expressions;
    private final Map<String, Matrix> variables = new HashMap<>();
    private final Map<String, Integer> firstLines = new LinkedHashMap<>();
    private final Map<String, List<String>> cells = new HashMap<>();
    private String prefix = "mpc.";
    private boolean begun;

    private MatlabScript(String file, String source) {
        text = new MatlabText(file, source);
        arithmetic = new MatlabArithmetic(text);
        expressions = new MatlabExpressions(text, arithmetic, variables);
    }

    /** A field of the case, with the line that first sets it. It has numbers, or else the strings of a cell array. */
    record Field(Matrix value, List<String> strings, int line) {}

    /**
     * Runs a case file, and returns the fields of its result by their names, such as {@code bus}.
     *
     * @throws org.gridplan.studies.problems.StudyException at the first statement that is not understood
     */
    static Map<String, Field> run(String file, String source) {
        MatlabScript script = new MatlabScript(file, source);
        script.statements();
        Map<String, Field> fields = new LinkedHashMap<>();
        script.firstLines.forEach((name, line) -> {
            if (name.startsWith(script.prefix)) {
                fields.put(
                        name.substring(script.prefix.length()),
                        new Field(
                                script.variables.getOrDefault(name, Matrix.row()),
                                script.cells.getOrDefault(name, List.of()),
                                line));
            }
        });
        return fields;
    }

    private void statements() {
        while (true) {
            while (";,\n".indexOf(text.next()) >= 0) {
                text.advance();
            }
            if (text.ended() || !statement()) {
                return;
            }
            begun = true;
            if (";,\n".indexOf(text.next()) < 0 && !text.ended()) {
                throw text.notUnderstood("It should end " + text.here() + ".");
            }
        }
    }

    /** Runs one statement, and says whether the function goes on. */
    private boolean statement() {
        if (text.next() == '[') {
            columnNames();
            return true;
        }
        String name = text.name();
        switch (name) {
            case "function" -> header();
            case "define_constants" -> MatpowerColumns.all().forEach(this::define);
            case "return", "end", "endfunction" -> {
                return false;
            }
            default -> assignment(name);
        }
        return true;
    }

    private void header() {
        if (begun) {
            throw text.notUnderstood("A case file holds one function.");
        }
        List<String> results = text.next() == '[' ? names(']') : List.of(text.name());
        // Version 1 of the format returns baseMVA, bus, gen and branch one by one.
        prefix = results.size() == 1 ? results.get(0) + "." : "";
        text.expect('=');
        text.name();
        if (text.next() == '(') {
            names(')');
        }
    }

    private List<String> names(char closing) {
        text.advance();
        List<String> names = new ArrayList<>();
        while (!text.take(closing)) {
            names.add(text.take('~') ? "~" : text.name());
            text.take(',');
        }
        return names;
    }

    /** {@code [PQ, PV, ...] = idx_bus}, which binds by position whatever the names are. */
    private void columnNames() {
        List<String> names = names(']');
        text.expect('=');
        String function = text.name();
        List<Integer> values = MatpowerColumns.returnedBy(function);
        if (names.size() > values.size()) {
            throw text.notUnderstood("'" + function + "' is not known to give " + names.size() + " values.");
        }
        if (text.take('(')) {
            text.expect(')');
        }
        for (int place = 0; place < names.size(); place++) {
            define(names.get(place), values.get(place));
        }
    }

    private void define(String name, int value) {
        variables.put(name, Matrix.row(value));
    }

    private void assignment(String name) {
        firstLines.putIfAbsent(name, text.line());
        Matrix present = variables.get(name);
        if (present != null && text.next() == '(') {
            List<Matrix> subscripts = expressions.subscripts(present);
            text.expect('=');
            variables.put(name, arithmetic.replace(present, subscripts, expressions.expression()));
        } else if (!text.take('=')) {
            throw text.notUnderstood("'" + name + "' does not begin an assignment to a new or known matrix.");
        } else if (text.next() == '{') {
            cells.put(name, text.cells());
            variables.remove(name);
        } else if (text.peek() == '\'' || text.peek() == '"') {
            text.string();
            variables.remove(name);
        } else {
            variables.put(name, expressions.expression());
        }
    }
}
