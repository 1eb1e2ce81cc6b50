package org.gridplan.gateway.admission;

import com.fasterxml.jackson.core.JsonProcessingException;
import jakarta.inject.Singleton;
import java.io.ByteArrayInputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.SortedMap;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.plan.EvaluationRequest;
import org.gridplan.contracts.study.Study;
import org.gridplan.gateway.access.Caller;
import org.gridplan.gateway.api.Order;
import org.gridplan.gateway.api.Refusal;
import org.gridplan.gateway.api.StrictJson;
import org.gridplan.studies.Overrides;
import org.gridplan.studies.StageStudies;
import org.gridplan.studies.StudyArchive;
import org.gridplan.studies.StudyChecks;
import org.gridplan.studies.problems.StudyException;
import org.gridplan.studies.problems.StudyLimits;
import org.gridplan.studies.read.LoadedStudy;

/** Reads and checks what callers send. Each method throws a {@link Refusal} for what it does not let in. */
@Singleton
public final class Admission {
    private static final int MEGABYTE_BITS = 20;
    private static final int MAX_UPLOADS_HELD = 4;
    private static final int MAX_OVERRIDES = 100;
    private static final int LONGEST_OVERRIDE = 300;

    private final Limits limits;
    private final StudyLimits sizes;

    /** Uploads are unpacked one at a time, since one at the limits can take a gigabyte of heap. */
    private final Semaphore reading = new Semaphore(1, true);

    public Admission(Limits limits) {
        StudyLimits usual = StudyLimits.UPLOAD;
        int buses = limits.buses().orElse(usual.buses());
        this.limits = limits;
        this.sizes = new StudyLimits(
                (long) limits.uploadMegabytes().orElse((int) (usual.zipBytes() >> MEGABYTE_BITS)) << MEGABYTE_BITS,
                (long) limits.unpackedMegabytes().orElse((int) (usual.unpackedBytes() >> MEGABYTE_BITS))
                        << MEGABYTE_BITS,
                usual.entries(),
                usual.folderDepth(),
                usual.cells(),
                buses,
                Math.max(usual.lines(), 2 * buses),
                usual.stationSites(),
                limits.periods().orElse(usual.periods()),
                limits.schemes().orElse(usual.schemes()),
                usual.scenarios(),
                usual.samples());
    }

    /** Reads a study from a zip or from JSON, as its first bytes say. */
    public LoadedStudy upload(byte[] content) {
        reading.acquireUninterruptibly();
        try {
            if (content.length >= 2 && content[0] == 'P' && content[1] == 'K') {
                return refusing(() -> StudyArchive.read(new ByteArrayInputStream(content), sizes));
            } else if (opensAnObject(content)) {
                return checkJson(StrictJson.read(content, Study.class, "study"));
            }
            throw new Refusal(
                    Refusal.Reason.MALFORMED, "Send a zip of the study's folder, or the study as a JSON object.");
        } finally {
            reading.release();
        }
    }

    /** Looks past white space, a byte-order mark and the zero bytes of UTF-16. */
    private static boolean opensAnObject(byte[] content) {
        for (byte first : content) {
            if (first > ' ') {
                return first == '{';
            }
        }
        return false;
    }

    public LoadedStudy check(Study study) {
        return refusing(() -> StudyChecks.check(study, sizes));
    }

    private LoadedStudy checkJson(Study study) {
        return check(Series.into(study, study.profiles(), study.scenarios(), study.history()));
    }

    /** What an order runs: its draft, or the stored study with its overrides. The program's own orders have no limit on size. */
    public Study content(Order order, Supplier<Study> stored, Caller caller) {
        boolean own = caller.equals(Caller.PROGRAM);
        List<String> overrides = order.overrides();
        if (!own
                && (overrides.size() > MAX_OVERRIDES
                        || overrides.stream().anyMatch(text -> text.length() > LONGEST_OVERRIDE))) {
            throw new Refusal(
                    Refusal.Reason.OVER_LIMIT,
                    "Give at most " + MAX_OVERRIDES + " overrides, of up to " + LONGEST_OVERRIDE + " characters each.");
        }
        Study draft = order.draft();
        if (draft != null) {
            return own ? draft : checkJson(draft).study();
        }
        return overrides.isEmpty()
                ? stored.get()
                : refusing(() -> Overrides.apply(stored.get(), overrides, own ? StudyLimits.LOCAL : sizes))
                        .study();
    }

    /** Throws unless a study has stages, each within the limits. They travel together, so they count as one unpacked upload. */
    public void checkStages(Study study) {
        SortedMap<Integer, Study> stages = refusing(() -> StageStudies.of(study, sizes));
        if (stages.size() * jsonBytes(study) > sizes.unpackedBytes()) {
            throw new Refusal(
                    Refusal.Reason.OVER_LIMIT,
                    "The study's " + stages.size() + " stages together are larger than the limit of "
                            + (sizes.unpackedBytes() >> MEGABYTE_BITS)
                            + " MB (gridplan.limits.unpacked-megabytes). Use fewer stages, or a shorter history.");
        }
    }

    private static long jsonBytes(Study study) {
        try {
            return Json.mapper().writeValueAsBytes(study).length;
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    public void checkUpload(long bytes) {
        if (bytes > sizes.zipBytes()) {
            throw new Refusal(
                    Refusal.Reason.OVER_LIMIT,
                    "The content is larger than the limit of " + (sizes.zipBytes() >> MEGABYTE_BITS)
                            + " MB (gridplan.limits.upload-megabytes). A study is smallest as a zip of its own files.");
        }
    }

    /** Throws where the bodies that a gateway holds at one time come to too many bytes. */
    public void checkHeld(long bytes) {
        if (bytes > MAX_UPLOADS_HELD * sizes.zipBytes()) {
            throw new Refusal(Refusal.Reason.BUSY, "Too much is being uploaded at once. Try again in a moment.");
        }
    }

    public void checkDays(EvaluationRequest request) {
        if (request.source() == EvaluationRequest.Source.SAMPLED
                && (request.days() < 1 || request.days() > limits.evaluationDays())) {
            throw new Refusal(
                    request.days() < 1 ? Refusal.Reason.INVALID_INPUT : Refusal.Reason.OVER_LIMIT,
                    "days is " + request.days() + ". Ask for 1 to " + limits.evaluationDays() + " sampled days.");
        }
    }

    /** Throws where one more run would be over the limit. */
    public void checkQueue(int unfinished) {
        if (unfinished >= limits.queuedPlans()) {
            throw new Refusal(
                    Refusal.Reason.BUSY,
                    unfinished + " plans are queued or running, and the limit is " + limits.queuedPlans()
                            + " (gridplan.limits.queued-plans). Wait for one to end, or cancel one.");
        }
    }

    private static <T> T refusing(Supplier<T> reading) {
        try {
            return reading.get();
        } catch (StudyException e) {
            throw Refusal.of(e);
        }
    }
}
