package org.gridplan.reports.view;

import java.util.ArrayList;
import java.util.List;
import org.gridplan.contracts.study.Load;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.text.Words;
import org.gridplan.reports.table.Format;
import org.gridplan.reports.table.Table;
import org.gridplan.reports.words.Labels;

/** What a study asks of the grid beyond its buses' own loads: the table {@code loads}, and {@code grid.load_scale}. */
public record FurtherLoads(Study study) {
    /** Empty where there is neither. */
    public String sentence() {
        double scale = study.grid().loadFactor();
        List<String> sentences = new ArrayList<>();
        if (!study.loads().isEmpty()) {
            sentences.add("The buses' own load, and "
                    + Words.count(study.loads().size(), "further load") + " of "
                    + Format.WHOLE.of(scale
                            * study.loads().stream().mapToDouble(Load::pKw).sum()) + " kW in all.");
        }
        if (scale != 1) {
            sentences.add("All base load is " + Format.GENERAL.of(scale) + " times what the tables give.");
        }
        return String.join(" ", sentences);
    }

    /** The loads as the plan serves them, scaled. */
    public Table<Load> table(List<Load> loads, Labels labels) {
        double scale = study.grid().loadFactor();
        return new Table<>("Further loads", loads)
                .text("load", "Load", Load::load)
                .text("bus", "Bus", Load::bus)
                .text("name", "Name of the bus", load -> labels.busName(load.bus()))
                .number("p_kw", "Peak, kW", Format.TENTHS, load -> scale * load.pKw())
                .number("q_kvar", "Peak, kvar", Format.TENTHS, load -> scale * load.qKvar())
                .text(
                        "year",
                        "Year",
                        load -> load.year() == null ? null : load.year().toString());
    }
}
