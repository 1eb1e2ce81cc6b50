package org.gridplan.gateway.http;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import org.gridplan.contracts.catalog.AcceptedRun;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.roadmap.RoadmapResult;
import org.gridplan.contracts.study.Study;
import org.gridplan.gateway.Plans;
import org.gridplan.gateway.api.Refusal;
import org.gridplan.reports.ResultFiles;
import org.gridplan.reports.RoadmapFiles;
import org.jspecify.annotations.Nullable;

/** A finished plan's or roadmap's report and tables, made afresh from its result and its study. */
final class Downloads {
    /** Few are made at once, which bounds the memory that they take. */
    private static final Semaphore RENDERING = new Semaphore(2);

    private final Plans plans;

    Downloads(Plans plans) {
        this.plans = plans;
    }

    String reportName(String id) {
        return isRoadmap(id) ? RoadmapFiles.REPORT : ResultFiles.REPORT;
    }

    List<String> names(String id) {
        return folder(id).names().get();
    }

    /** Gives null for a file that there is not. */
    private interface Renderer {
        byte @Nullable [] render(String name) throws IOException;
    }

    /** What the command line would write for a run. */
    private record Folder(Supplier<List<String>> names, Renderer renderer) {}

    private boolean isRoadmap(String id) {
        return plans.kind(id) == AcceptedRun.Kind.ROADMAP;
    }

    private Folder folder(String id) {
        if (isRoadmap(id)) {
            RoadmapResult roadmap = plans.roadmap(id);
            return new Folder(() -> RoadmapFiles.NAMES, name -> RoadmapFiles.render(plans.stages(id), roadmap, name));
        }
        PlanResult result = plans.result(id);
        Study study = plans.study(id);
        return new Folder(() -> ResultFiles.names(study, result), name -> ResultFiles.render(study, result, name));
    }

    byte[] render(String id, String name) {
        RENDERING.acquireUninterruptibly();
        try {
            Folder folder = folder(id);
            byte[] content = folder.renderer().render(name);
            if (content == null) {
                throw new Refusal(
                        Refusal.Reason.NOT_FOUND,
                        "This run has no file '" + name + "'. It has "
                                + String.join(", ", folder.names().get()) + ".");
            }
            return content;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            RENDERING.release();
        }
    }
}
