package org.gridplan.reports.view;

import org.gridplan.contracts.text.Words;
import org.gridplan.reports.words.Labels;

/**
 * Generators or batteries as a map shows them.
 *
 * @param size in words, of the existing and the built units together
 */
public record Plant(UnitSymbol look, String name, String size, int existing, int built) {
    public static Plant of(UnitGroup row) {
        String name = row.named() ? Labels.named(row.id(), row.label()) : Words.capitalised(row.label());
        return new Plant(row.look(), name, row.capacity().words(), row.existing(), row.built());
    }
}
