/** The pieces of a page: elements, blocks, charts and colours. */
@NullMarked
package org.gridplan.reports.html;

import org.jspecify.annotations.NullMarked;
