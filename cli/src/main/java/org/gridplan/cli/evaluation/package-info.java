/** The evaluate command, and the choice of days to run a plan on. */
@NullMarked
package org.gridplan.cli.evaluation;

import org.jspecify.annotations.NullMarked;
