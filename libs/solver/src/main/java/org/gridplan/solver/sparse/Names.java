package org.gridplan.solver.sparse;

import java.util.ArrayList;
import java.util.List;

/** The names of a program's rows and variables: a kind, an element and a scope. No text is put together until it is asked for. */
public final class Names {

    private record Name(String kind, String element, String scope) {
        @Override
        public String toString() {
            return (kind + (element.isEmpty() ? "" : " " + element) + (scope.isEmpty() ? "" : ", " + scope))
                    .replaceAll("\\P{Print}", "?");
        }
    }

    private final List<Name> rows = new ArrayList<>();
    private final List<Name> variables = new ArrayList<>();
    private Name next = new Name("", "", "");

    /** Names what is added from now on. */
    public void name(String kind, String element) {
        next = new Name(kind, element, next.scope);
    }

    /** Says to which period or column that belongs. */
    public void scope(String scope) {
        next = new Name(next.kind, next.element, scope);
    }

    public void addRow() {
        rows.add(next);
    }

    public void addVariable() {
        variables.add(next);
    }

    public void addAll(Names other) {
        rows.addAll(other.rows);
        variables.addAll(other.variables);
    }

    /** In printable ASCII, and empty if it has none, like {@link #ofVariable}. */
    public String ofRow(int row) {
        return rows.get(row).toString();
    }

    public String ofVariable(int variable) {
        return variables.get(variable).toString();
    }
}
