/** Turns a MATPOWER or pandapower case into a study. */
@NullMarked
package org.gridplan.importers;

import org.jspecify.annotations.NullMarked;
