package org.gridplan.reports;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.gridplan.contracts.plan.Plan;
import org.gridplan.contracts.plan.PlanDetails;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.study.Study;
import org.gridplan.reports.folder.OutputFolder;
import org.gridplan.reports.map.GeoJson;
import org.gridplan.reports.plan.PlanTables;
import org.gridplan.reports.table.Csv;
import org.gridplan.reports.table.Xlsx;
import org.gridplan.reports.view.BuildList;
import org.jspecify.annotations.Nullable;

/** Writes a result into a folder, as JSON, a page and tables. */
public final class ResultFiles {
    public static final String PLAN = "plan.json";
    public static final String REPORT = "report.html";

    private static final String WORKBOOK = "plan.xlsx";
    private static final String BUILD_LIST = "build_list.csv";
    private static final String DISPATCH = "dispatch.csv";
    private static final String GEOJSON = "plan.geojson";
    private static final List<String> DERIVED = List.of(REPORT, WORKBOOK, BUILD_LIST, DISPATCH, GEOJSON);

    /** Every file that a result can have. */
    public static final List<String> NAMES =
            Stream.concat(Stream.of(PLAN), DERIVED.stream()).toList();

    private ResultFiles() {}

    /** {@code plan.json} is written first, so a failure in a later file does not lose the plan. */
    public static void write(Study study, PlanResult result, Path dir) throws IOException {
        OutputFolder folder = new OutputFolder(dir);
        folder.writeJson(PLAN, result);

        for (String name : DERIVED) {
            byte[] content = render(study, result, name);
            if (content != null) {
                folder.write(name, content);
            }
        }
    }

    /** The names of the files that this result has. */
    public static List<String> names(Study study, PlanResult result) {
        boolean planned = result.plan() != null;
        return NAMES.stream()
                .filter(name -> switch (name) {
                    case BUILD_LIST -> planned;
                    case DISPATCH -> result.details() != null;
                    case GEOJSON -> planned && GeoJson.isPossible(study);
                    default -> true;
                })
                .toList();
    }

    /** The content of one file, or null where this result has no file of that name. */
    public static byte @Nullable [] render(Study study, PlanResult result, String name) throws IOException {
        if (name.equals(WORKBOOK)) {
            return Xlsx.of(PlanTables.sheets(study, result));
        }
        Plan plan = result.plan();
        PlanDetails details = result.details();
        String text = switch (name) {
            case PLAN -> OutputFolder.json(result);
            case REPORT -> PlanReport.html(study, result);
            case BUILD_LIST ->
                plan == null ? null : Csv.of(BuildList.of(study, plan).table(result.currency()));
            case DISPATCH -> details == null ? null : Csv.of(PlanTables.dispatch(details, result.currency()));
            case GEOJSON -> {
                GeoJson features = plan == null ? null : GeoJson.of(study, result);
                yield features == null ? null : OutputFolder.json(features);
            }
            default -> null;
        };
        return text == null ? null : text.getBytes(StandardCharsets.UTF_8);
    }
}
