/** What steers a run: its clock, its stop signal, the journal of its progress, its threads, and a generic best-first search. */
@NullMarked
package org.gridplan.planning.control;

import org.jspecify.annotations.NullMarked;
