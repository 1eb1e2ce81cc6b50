package org.gridplan.reports.analysis;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.gridplan.contracts.study.Study;
import org.gridplan.reports.folder.OutputFolder;
import org.gridplan.reports.table.Csv;

/** Writes a comparison or a sweep as JSON, CSV and a page. */
public final class AnalysisFiles {
    private static final int FORMAT = 1;

    private record Document(int format, String study, String currency, List<String> keys, List<VariantRow> rows) {}

    private AnalysisFiles() {}

    public static void write(Analysis analysis, Path dir) throws IOException {
        Study study = analysis.study();
        OutputFolder folder = new OutputFolder(dir);
        folder.writeJson(
                analysis.kind().file("json"),
                new Document(FORMAT, study.name(), study.currency(), analysis.keys(), analysis.rows()));
        folder.write(analysis.kind().file("csv"), Csv.of(AnalysisTables.everything(analysis)));
        folder.write(
                analysis.kind().file("html"),
                analysis.kind() == Analysis.Kind.COMPARE ? ComparisonPage.html(analysis) : SweepPage.html(analysis));
    }
}
