/** Reads pandapower networks. */
@NullMarked
package org.gridplan.importers.pandapower;

import org.jspecify.annotations.NullMarked;
