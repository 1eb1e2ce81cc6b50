package org.gridplan.reports;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.gridplan.contracts.roadmap.RoadmapRequest;
import org.gridplan.contracts.roadmap.RoadmapResult;
import org.gridplan.reports.folder.OutputFolder;
import org.gridplan.reports.roadmap.RoadmapPage;
import org.gridplan.reports.roadmap.RoadmapTables;
import org.gridplan.reports.table.Xlsx;
import org.jspecify.annotations.Nullable;

/** Writes a roadmap into a folder, as JSON, a page and a workbook. {@code request} is always the one that it answers. */
public final class RoadmapFiles {
    static final String ROADMAP = "roadmap.json";
    public static final String REPORT = "roadmap.html";
    static final String WORKBOOK = "roadmap.xlsx";
    /** The files that a roadmap of any status has. */
    public static final List<String> NAMES = List.of(ROADMAP, REPORT, WORKBOOK);

    private RoadmapFiles() {}

    /** {@code roadmap.json} is written first, so a failure in a later file does not lose the roadmap. */
    public static void write(RoadmapRequest request, RoadmapResult result, Path dir) throws IOException {
        OutputFolder folder = new OutputFolder(dir);

        for (String name : NAMES) {
            byte[] content = render(request, result, name);
            if (content != null) {
                folder.write(name, content);
            }
        }
    }

    /** The content of one file, or null where a roadmap has no file of that name. */
    public static byte @Nullable [] render(RoadmapRequest request, RoadmapResult result, String name)
            throws IOException {
        return switch (name) {
            case ROADMAP -> OutputFolder.json(result).getBytes(StandardCharsets.UTF_8);
            case REPORT -> RoadmapPage.html(request, result).getBytes(StandardCharsets.UTF_8);
            case WORKBOOK -> Xlsx.of(RoadmapTables.sheets(request, result));
            default -> null;
        };
    }
}
