package org.gridplan.gateway.http;

import jakarta.inject.Singleton;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.gridplan.gateway.Studies;
import org.gridplan.gateway.access.Role;
import org.gridplan.gateway.admission.Admission;
import org.gridplan.gateway.api.ForecastReceipt;
import org.gridplan.gateway.api.StudyReceipt;
import org.gridplan.gateway.api.StudyVersion;
import org.gridplan.gateway.catalog.Deletions;
import org.gridplan.gateway.forecast.Forecasts;

/** The routes under /studies. */
@Singleton
final class StudyRoutes {
    private final Studies studies;
    private final Forecasts forecasts;
    private final Admission admission;
    private final Deletions deletions;

    StudyRoutes(Studies studies, Forecasts forecasts, Admission admission, Deletions deletions) {
        this.studies = studies;
        this.forecasts = forecasts;
        this.admission = admission;
        this.deletions = deletions;
    }

    List<Operation> operations() {
        return List.of(
                Operation.write("storeStudy", "/studies", this::store)
                        .taking("id", Queries.DRY_RUN, Queries.KEEP_LATEST),
                Operation.list(
                        "listStudies",
                        "/studies",
                        call -> Reply.json(200, studies.list(call.caller()::mayTouch, call.page(), call.size()))),
                Operation.read(
                        "getStudy",
                        "/studies/:study",
                        call -> Reply.json(200, studies.version(call.path("study"), null))),
                Operation.delete(
                        "deleteStudy",
                        "/studies/:study",
                        call -> deletions.deleteStudy(call.path("study"), call.caller())),
                Operation.list(
                        "listVersions",
                        "/studies/:study/versions",
                        call -> Reply.json(200, studies.versions(call.path("study"), call.page(), call.size()))),
                Operation.read(
                        "getVersion",
                        "/studies/:study/versions/:version",
                        call -> Reply.document(studies.content(call.path("study"), call.version()))),
                Operation.read("getVersionZip", "/studies/:study/versions/:version/zip", this::zip),
                Operation.write("postForecast", "/studies/:study/forecasts", this::forecast)
                        .needing(Role.FORECAST)
                        .taking(Queries.DRY_RUN));
    }

    private Reply store(Call call) {
        Studies.Mode mode = call.flag(Queries.KEEP_LATEST) ? Studies.Mode.KEEP_LATEST : Studies.Mode.NEXT_VERSION;
        StudyReceipt receipt =
                studies.store(call.query("id"), admission.upload(call.body()), mode, call.caller(), call.dryRun());
        if (receipt.dryRun() || receipt.draft()) {
            return Reply.json(200, receipt);
        }
        String id = URLEncoder.encode(receipt.study(), StandardCharsets.UTF_8);
        return Reply.json(receipt.created() ? 201 : 200, receipt)
                .with("Location", Operation.API + "/studies/" + id + "/versions/" + receipt.version());
    }

    private Reply zip(Call call) {
        StudyVersion version = studies.version(call.path("study"), call.version());
        return Zips.of(studies.content(version.study(), version.version()), version.study())
                .savedAs(version.study() + "-v" + version.version() + ".zip");
    }

    private Reply forecast(Call call) {
        ForecastReceipt receipt = forecasts.posted(call.path("study"), call.body(), call.caller(), call.dryRun());
        return receipt.outcome() == ForecastReceipt.Outcome.APPLIED && !receipt.dryRun()
                ? Reply.json(202, receipt).with("Location", Operation.API + "/plans/" + receipt.plan())
                : Reply.json(200, receipt);
    }
}
