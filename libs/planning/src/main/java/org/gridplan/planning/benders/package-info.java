/**
 * Sizes one layout by Benders decomposition. {@link Sizer} runs branch and cut on the {@link SizingMaster}, whose optimality and
 * feasibility cuts come from {@link Trial}s in the conic subproblems. See docs/search.md.
 */
@NullMarked
package org.gridplan.planning.benders;

import org.jspecify.annotations.NullMarked;
