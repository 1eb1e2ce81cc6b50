/** Reads a plan.json, or a planner's own file of decisions, for a command that is given one. */
@NullMarked
package org.gridplan.cli.planfile;

import org.jspecify.annotations.NullMarked;
