/** A result looked up by bus and by line, as maps, tables and summaries need it. */
@NullMarked
package org.gridplan.reports.view;

import org.jspecify.annotations.NullMarked;
