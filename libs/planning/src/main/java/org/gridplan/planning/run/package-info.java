/**
 * Runs from a study to a result: {@code PlanRun} searches for a plan, and {@code EvaluationRun}, {@code OutageRun} and
 * {@code HeadroomRun} assess a given one. They reach the other services through {@code Workers}, and report progress to
 * a {@code Journal}.
 */
@NullMarked
package org.gridplan.planning.run;

import org.jspecify.annotations.NullMarked;
