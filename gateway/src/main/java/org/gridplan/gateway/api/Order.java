package org.gridplan.gateway.api;

import java.util.List;
import org.gridplan.contracts.study.Study;
import org.jspecify.annotations.Nullable;

/** What every request for a run says of the study to run. */
public interface Order {
    String study();

    /** Null for the latest. */
    @Nullable
    Integer version();

    /** Each as {@code section.key=value}. */
    List<String> overrides();

    /** A study to run in place of the version, with the overrides already in it. It is kept only with the run. */
    @Nullable
    Study draft();
}
