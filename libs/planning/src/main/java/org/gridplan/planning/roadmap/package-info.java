/**
 * Multi-stage planning. The stages are coupled only in that what is built stays. {@code RoadmapSearch} relaxes that,
 * plans the stages side by side, and restores it by branch and bound. {@code RoadmapRun} is the entry.
 */
@NullMarked
package org.gridplan.planning.roadmap;

import org.jspecify.annotations.NullMarked;
