/** A self-contained HTML page, with its scripts and styles. */
@NullMarked
package org.gridplan.reports.page;

import org.jspecify.annotations.NullMarked;
