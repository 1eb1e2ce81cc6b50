/** A roadmap's page, tables and outline. */
@NullMarked
package org.gridplan.reports.roadmap;

import org.jspecify.annotations.NullMarked;
