/** The power flow of a study's grid as it stands, in each of its periods. */
@NullMarked
package org.gridplan.studies.flow;

import org.jspecify.annotations.NullMarked;
