/** What steers a run from outside: its clock, its stop signal and the journal of its progress. */
@NullMarked
package org.gridplan.planning.control;

import org.jspecify.annotations.NullMarked;
