package org.gridplan.gateway.api;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.gridplan.contracts.study.Study;
import org.jspecify.annotations.Nullable;

/**
 * Asks for the roadmap of a stored study.
 *
 * @param overrides each as {@code section.key=value}; a stage's own settings hold over them
 */
public record RoadmapOrder(
        String study,
        @Nullable Integer version,
        List<String> overrides,
        @JsonInclude(NON_NULL) @Nullable Study draft) implements Order {}
