/** Reads MATPOWER cases, with as much of MATLAB as they use. */
@NullMarked
package org.gridplan.importers.matpower;

import org.jspecify.annotations.NullMarked;
