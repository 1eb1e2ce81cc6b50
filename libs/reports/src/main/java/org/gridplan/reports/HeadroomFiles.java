package org.gridplan.reports;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.gridplan.contracts.plan.Headroom;
import org.gridplan.contracts.plan.Plan;
import org.gridplan.contracts.study.Study;
import org.gridplan.reports.folder.OutputFolder;
import org.gridplan.reports.html.Blocks;
import org.gridplan.reports.map.GeoJson;
import org.gridplan.reports.map.MapLayout;
import org.gridplan.reports.page.Page;
import org.gridplan.reports.table.Csv;
import org.gridplan.reports.table.Table;
import org.gridplan.reports.table.Xlsx;
import org.gridplan.reports.view.HeadroomView;
import org.gridplan.reports.view.PlanView;
import org.jspecify.annotations.Nullable;

/** Writes the headroom of today's grid or of a plan, for which no search need have run. */
public final class HeadroomFiles {
    private static final String JSON = "headroom.json";
    public static final String PAGE = "headroom.html";

    private static final String CSV = "headroom.csv";
    private static final String WORKBOOK = "headroom.xlsx";
    private static final String GEOJSON = "headroom.geojson";
    private static final int BUSES_SHOWN = 50;

    private HeadroomFiles() {}

    /**
     * Writes JSON, a page with a map, CSV, a workbook, and GeoJSON where the buses can be placed.
     *
     * @param plan null for today's grid
     */
    public static void write(Study study, @Nullable Plan plan, Headroom headroom, Path dir) throws IOException {
        PlanView view = PlanView.of(study, plan, headroom);
        Table<String> table = view.rooms()
                .table(headroom.buses().stream().map(Headroom.Room::bus).toList(), study.currency());
        Table<String> notes = new Table<>("Notes", headroom.notes()).text("note", "Note", note -> note);
        OutputFolder folder = new OutputFolder(dir);
        folder.writeJson(JSON, headroom);
        folder.write(PAGE, html(study, view, headroom.notes()));
        folder.write(CSV, Csv.of(table));
        folder.write(WORKBOOK, Xlsx.of(headroom.notes().isEmpty() ? List.of(table) : List.of(table, notes)));
        GeoJson features = GeoJson.of(study, view);
        if (features != null) {
            folder.writeJson(GEOJSON, features);
        }
    }

    private static String html(Study study, PlanView view, List<String> notes) {
        HeadroomView rooms = view.rooms();
        MapLayout atlas = new MapLayout(study);
        Page page = new Page(
                "Headroom", study.name(), view.planned() ? "The planned grid" : "Today's grid", Page.Tone.GOOD);
        page.opening(rooms.sentence(), Blocks.paragraph(HeadroomView.MEANING), Blocks.notes(notes));
        page.section(
                "map",
                "Map",
                page.map(atlas.map(view)),
                Blocks.caption(String.join(" ", atlas.notes())),
                Blocks.caption(GeoJson.whyNone(study)));
        page.section(
                "headroom",
                "Bus by bus, the least room for load first",
                Blocks.firstAndFolded(
                        rooms.tightestFirst(), BUSES_SHOWN, buses -> rooms.table(buses, study.currency())));
        return page.html();
    }
}
