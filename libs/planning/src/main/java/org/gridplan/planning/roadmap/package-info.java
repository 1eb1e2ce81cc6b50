/** The search for a roadmap: stages planned side by side, and made to keep what was built before them. */
@NullMarked
package org.gridplan.planning.roadmap;

import org.jspecify.annotations.NullMarked;
