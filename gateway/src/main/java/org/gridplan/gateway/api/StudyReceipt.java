package org.gridplan.gateway.api;

import java.util.List;
import org.gridplan.studies.problems.Problem;

/**
 * The answer to storing a study.
 *
 * @param version that which has this content; with {@code draft}, the latest
 * @param created false where no version was added
 * @param warnings what is doubtful in the study
 * @param dryRun whether nothing was stored, and the rest says what would have been
 * @param draft whether no version has this content, as the latest was to be kept; a run of it must bring it along
 */
public record StudyReceipt(
        String study,
        int version,
        String fingerprint,
        boolean created,
        List<Problem> warnings,
        boolean dryRun,
        boolean draft) {}
